namespace Weft.Generators;

/// <summary>All that one schema file gives a class. The first record is the class itself, and the rest are nested in a container.</summary>
internal sealed record SchemaClassModel(
    string Container,
    EquatableArray<RecordModel> Records,
    EquatableArray<EnumModel> Enums,
    EquatableArray<FixedModel> Fixeds,
    EquatableArray<StandIn> StandIns)
{
    public string FileName => Records[0].Struct.FileName.Replace(".g.cs", ".Avro.g.cs");
}

/// <summary>A record. A member of <c>ISpecificRecord</c> whose name is taken is implemented explicitly.</summary>
internal sealed record RecordModel(
    StructModel Struct,
    string Summary,
    string ApacheJson,
    EquatableArray<PropertyModel> Properties,
    EquatableArray<string> ExplicitMembers);

/// <summary>A field as a property, with the expressions that convert it for Apache.Avro and back from <c>fieldValue</c>.</summary>
internal sealed record PropertyModel(FieldModel Field, string Summary, string? Initializer, string ToApache, string FromApache);

internal sealed record EnumModel(string Identifier, string Summary, EquatableArray<string> Symbols);

internal sealed record FixedModel(string Identifier, string Summary, int Size, string ApacheJson);
