using System.Collections.Immutable;

namespace Weft.Text.Tests.Conll;

[Struct]
public sealed partial record Tagged(string[] Words, List<string> Tags)
{
    public override string ToString() => string.Join(' ', Words.Zip(Tags ?? [], (word, tag) => $"{word}/{tag}"));
}

[Struct]
public sealed partial record Untagged(ImmutableArray<string> Words);

[Struct]
public sealed partial record PerhapsTagged(IReadOnlyList<string> Words, string[]? Tags = null, int Id = 0);

[Struct]
public sealed partial record Unordered(HashSet<string> Words);
