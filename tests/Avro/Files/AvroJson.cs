using System.Collections;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Avro;
using Avro.Generic;

namespace Weft.Avro.Tests.Files;

/// <summary>Compares a generic value with the specification's JSON encoding of it. Apache.Avro converts the logical types.</summary>
internal static class AvroJson
{
    public static bool Matches(Schema schema, object? value, string json) => Matches(schema, value, JsonElement.Parse(json));

    private static bool Matches(Schema schema, object? value, JsonElement json) => (schema, value) switch
    {
        (_, null) => json.ValueKind == JsonValueKind.Null,
        _ when json.ValueKind == JsonValueKind.Null => false,
        (UnionSchema union, _) => json.EnumerateObject().Single() is var branch
            && Matches(union.Schemas.Single(s => ((s as LogicalSchema)?.BaseSchema ?? s).Fullname == branch.Name), value, branch.Value),
        (LogicalSchema logical, _) => Matches(logical.BaseSchema, Underlying(logical, value), json),
        (RecordSchema record, GenericRecord fields) => json.GetPropertyCount() == record.Count
            && record.Fields.All(field => Matches(field.Schema, fields[field.Name], json.GetProperty(field.Name))),
        (ArraySchema array, object?[] items) => json.GetArrayLength() == items.Length
            && items.Zip(json.EnumerateArray()).All(pair => Matches(array.ItemSchema, pair.First, pair.Second)),
        (MapSchema map, IDictionary entries) => json.GetPropertyCount() == entries.Count
            && json.EnumerateObject().All(e => entries.Contains(e.Name) && Matches(map.ValueSchema, entries[e.Name], e.Value)),
        (EnumSchema, GenericEnum symbol) => symbol.Value == json.GetString(),
        (FixedSchema, GenericFixed bytes) => Encoding.Latin1.GetString(bytes.Value) == json.GetString(),
        _ => (schema.Tag, value) switch
        {
            (Schema.Type.Bytes, byte[] bytes) => Encoding.Latin1.GetString(bytes) == json.GetString(),
            (Schema.Type.String, string text) => text == json.GetString(),
            (Schema.Type.Boolean, bool flag) => flag == json.GetBoolean(),
            (Schema.Type.Int, int number) => number == json.GetInt32(),
            (Schema.Type.Long, long number) => number == json.GetInt64(),
            (Schema.Type.Float, float number) => Real(json).Equals(number),
            (Schema.Type.Double, double number) => Real(json).Equals(number),
            _ => false,
        },
    };

    private static double Real(JsonElement json) => double.Parse(json.ToString(), CultureInfo.InvariantCulture);

    private static object Underlying(LogicalSchema logical, object value) => value switch
    {
        DateTime time when logical.LogicalTypeName.Contains("timestamp") => (time - DateTime.UnixEpoch).Ticks
            * 100 / (logical.LogicalTypeName.Split('-')[^1] switch { "millis" => 1_000_000, "micros" => 1_000, _ => 1 }),
        DateTime or TimeSpan or AvroDecimal or Guid => logical.LogicalType.ConvertToBaseValue(value, logical),
        _ => value,
    };
}
