using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Avro;

namespace Weft.Avro;

/// <summary>Passes schemas to and from Apache.Avro, whose objects a generic record is made of.</summary>
internal static class GenericSchemas
{
    // What Apache.Avro was not told, or does not print, must still reach a file that such a record is written to.
    private static readonly ConditionalWeakTable<Schema, string> Originals = [];

    public static string JsonOf(Schema schema) => Originals.GetValue(schema, static s => SchemaTrees.Standard(s.ToString()).ToJsonString());

    /// <summary>The records, enums and fixeds of a schema, by full name.</summary>
    public static Dictionary<string, NamedSchema> NamedTypes(string json)
    {
        var root = Parse(json);
        var named = new Dictionary<string, NamedSchema>();
        var pending = new Stack<Schema>([root]);
        while (pending.TryPop(out var schema))
        {
            IEnumerable<Schema> parts = schema switch
            {
                NamedSchema type when !named.TryAdd(type.Fullname, type) => [],
                RecordSchema record => record.Fields.Select(member => member.Schema),
                UnionSchema union => union.Schemas,
                ArraySchema array => [array.ItemSchema],
                MapSchema map => [map.ValueSchema],
                LogicalSchema logical => [logical.BaseSchema],
                _ => [],
            };
            foreach (var part in parts)
            {
                pending.Push(part);
            }
        }

        return named;
    }

    private static Schema Parse(string json)
    {
        try
        {
            var tree = SchemaTrees.Standard(json);
            var original = tree.ToJsonString();
            DropWhatApacheRefuses(tree);
            var schema = Schema.Parse(tree.ToJsonString());
            Originals.AddOrUpdate(schema, original);
            return schema;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new DatumException(
                $"a GenericRecord cannot have this schema, though a [Struct] may read the file: {error.Message}", error);
        }
    }

    /// <summary>Removes logical types that are unknown or invalid, which stand for their base, and uuid on fixed.</summary>
    private static void DropWhatApacheRefuses(JsonNode? schema)
    {
        if (schema is JsonObject type && type.ContainsKey("logicalType")
            && !(type["type"] is JsonValue kind && IsKept(type, kind.ToString())))
        {
            type.Remove("logicalType");
        }

        foreach (var part in SchemaTrees.Parts(schema))
        {
            DropWhatApacheRefuses(part);
        }

        static bool IsKept(JsonObject type, string kind) => kind is "int" or "long" or "bytes" or "string" or "fixed"
            && AvroType.Parse(type.ToJsonString()) is { Logical: not null } and not { Kind: AvroKind.Fixed, Logical.Meaning: Meaning.Uuid };
    }
}
