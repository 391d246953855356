namespace Weft.Generators;

/// <summary>A [Loader] method.</summary>
internal sealed record LoaderModel(string Id, int Version, string Method);
