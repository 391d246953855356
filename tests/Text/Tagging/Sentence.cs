namespace Weft.Text.Tests.Tagging;

[Struct]
public sealed partial record Sentence(string?[]? Words, List<string>? Tags = null);
