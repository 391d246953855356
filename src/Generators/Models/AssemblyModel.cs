namespace Weft.Generators;

/// <summary>The assembly being compiled: its name as an identifier, and the catalog classes of those it refers to.</summary>
internal sealed record AssemblyModel(string Identifier, EquatableArray<string> ReferencedCatalogs);
