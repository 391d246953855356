namespace Weft.Csv;

/// <summary>The bytes of one file, which can be opened any number of times. A stream has no full path.</summary>
internal sealed record ByteSource(string Name, Func<Stream> Open, string? FullPath = null);
