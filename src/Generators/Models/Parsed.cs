namespace Weft.Generators;

/// <summary>What a parser made of one declaration. The model is null when nothing can be generated.</summary>
internal sealed record Parsed<T>(T? Model, EquatableArray<Problem> Problems = default, EquatableArray<DeclaredId> Ids = default)
    where T : class
{
    /// <summary>Set instead of the model for a struct that still has to meet its schema file.</summary>
    public SchemaClass? SchemaClass { get; init; }

    /// <summary>The avrogen records that the model mentions and that are no structs.</summary>
    public EquatableArray<TypeKey> Unmarked { get; init; }

    public static Parsed<T> Nothing { get; } = new(Model: null);

    public static Parsed<T> Failure(Problem problem) => new(null, new([problem]));
}
