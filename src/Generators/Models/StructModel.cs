namespace Weft.Generators;

/// <summary>A [Struct]. Here and in the other models, types and identifiers are C# text, qualified and escaped.</summary>
internal sealed record StructModel(
    string FileName,
    TypeModel Type,
    StructNames Names,
    EquatableArray<FieldModel> Fields,
    ConstructionModel Construction,
    ValueMembersModel Values,
    bool HasExtensionMembers,
    EquatableArray<string> Warnings,
    EquatableArray<string> Registrations)
{
    public AvroModel? Avro { get; init; }

    /// <summary>Whether the members say nothing about null, as avrogen's do not, so that generated code must not either.</summary>
    public bool IsOblivious { get; init; }

    /// <summary>The expression that gets the schema, where the type does not hold it.</summary>
    public string? Lookup { get; init; }

    public IEnumerable<FieldModel> StoredFields => Fields.Where(f => f.Setter != Setter.Computed);
}

/// <summary>The names of what is generated for a struct, chosen to be free. Assemble is null where the user wrote it.</summary>
internal sealed record StructNames(string Schema, string? Assemble, string Descriptors, string Accessors, string Cursor);
