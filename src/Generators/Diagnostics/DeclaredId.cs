namespace Weft.Generators;

/// <summary>The id that a transformer or a loader claims in model files.</summary>
internal sealed record DeclaredId(string Id, string Method, Location Location)
{
    public static EquatableArray<DeclaredId> Of(string id, IMethodSymbol method) => new([new(id, method.Name, method.Locations[0])]);

    public static EquatableArray<Problem> FindClashes(EquatableArray<DeclaredId> ids) => (
        from declared in ids
        group declared by declared.Id into claims
        from later in claims.Skip(1)
        select new Problem(Rules.DuplicateId, later.Location, new([later.Method, later.Id, claims.First().Method]))).ToEquatable();
}
