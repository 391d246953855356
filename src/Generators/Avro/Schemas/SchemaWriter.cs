namespace Weft.Generators;

/// <summary>Writes a type as a schema of its own: each named type is defined where it is first used, with all of its attributes.</summary>
internal sealed class SchemaWriter(bool forApache)
{
    private readonly HashSet<AvroType> _defined = [];

    public static string Write(AvroType type) => new SchemaWriter(forApache: false).Text(type);

    /// <summary>Leaves out the logical types that make Apache.Avro refuse a schema: uuid on fixed, and invalid ones.</summary>
    public static string WriteForApache(AvroType type) => new SchemaWriter(forApache: true).Text(type);

    private string Text(AvroType type)
    {
        if (type.Name is not null && !_defined.Add(type))
        {
            return Json.Quote(type.FullName!);
        }

        return type.Source.Kind switch
        {
            JsonKind.Array => Json.Array(type.Parts.Select(Text)),
            JsonKind.Object => Json.Object(type.Source.Members.SelectMany(member => Attributes(type, member.Key, member.Value))),
            _ => type.Source.ToString(),
        };
    }

    private IEnumerable<(string, string)> Attributes(AvroType type, string key, Json value) => (key, type.Kind) switch
    {
        ("name", _) when type.Name is not null => type.Namespace.Length == 0 && _defined.All(other => other.Namespace.Length == 0)
            ? [(key, Json.Quote(type.Name))]
            : [(key, Json.Quote(type.Name)), ("namespace", Json.Quote(type.Namespace))],
        ("namespace", _) when type.Name is not null => [],
        ("items", "array") or ("values", "map") => [(key, Text(type.Parts[0]))],
        ("fields", "record") => [(key, Json.Array(type.Fields.Select(Text)))],
        ("logicalType", _) when forApache && LogicalTypes.IsRefusedByApache(type) => [],
        _ => [(key, value.ToString())],
    };

    private string Text(AvroField field) =>
        Json.Object(field.Source.Members.Select(member => (member.Key, member.Key == "type" ? Text(field.Type) : member.Value.ToString())));
}
