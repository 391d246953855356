namespace Weft.Orleans;

[GenerateSerializer]
internal sealed record ScoringPlan(PackedModel Model, string Columns, Location Output) : IPlan
{
    /// <summary>What must be the same in a result type wherever it is written, so that all parts have the same columns.</summary>
    public static string ColumnsOf<T>(StructSchema<T> result) => string.Join(", ", result.Fields
        .Where(field => !field.Traits.HasFlag(FieldTraits.Computed))
        .Select(field => $"{field.Type.Name} {field.StoredName ?? field.Name}{field.Range}"));
}

[GenerateSerializer]
internal sealed record HashPiece(Piece Piece) : IOrder<PieceHash>;

[GenerateSerializer]
internal sealed record PieceHash(UInt128 Value);

/// <summary>Hashes of all that decides what an output folder holds, and the number of its parts.</summary>
[GenerateSerializer]
internal sealed record Claim(UInt128 Model, UInt128 Input, UInt128 Format, int Parts);

[GenerateSerializer]
internal sealed record ClaimFolder(Claim Claim) : IOrder<Done>;

[GenerateSerializer]
internal sealed record ScorePiece(Claim Claim, int Part, Piece Piece) : IOrder<ScoredPart>;

[GenerateSerializer]
internal sealed record ScoredPart(string Name, bool WasSkipped);

[GenerateSerializer]
internal sealed record FinishFolder(Claim Claim) : IOrder<Done>;
