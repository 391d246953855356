using System.Text.Json.Nodes;

namespace Weft.Avro;

/// <summary>
/// The Avro schema of a C# type. Records and enums get no namespace, so moving a type does not bar appending to its files.
/// </summary>
internal sealed class DerivedSchema : DataTypeVisitor<JsonNode>
{
    // Room for every System.Decimal: 29 digits before the point, or 28 after it.
    private const int DecimalPrecision = 57;
    private const int DecimalScale = 28;

    private readonly Dictionary<string, string> _avroNames = [];

    public static string Of(DataType type) =>
        type is IAvroSchema declared ? declared.Json : type.Accept(new DerivedSchema()).ToJsonString();

    public override JsonNode VisitScalar<T>(ScalarType<T> type) => type.Name switch
    {
        "bool" => "boolean",
        "sbyte" or "byte" or "short" or "ushort" or "int" => "int",
        "uint" or "long" or "ulong" => "long",
        "float" or "double" => type.Name,
        "string" or "char" => "string",
        "decimal" =>
            new JsonObject { ["type"] = "bytes", ["logicalType"] = "decimal", ["precision"] = DecimalPrecision, ["scale"] = DecimalScale },
        "Guid" => Logical("string", "uuid"),
        "DateOnly" => Logical("int", "date"),
        "TimeOnly" => Logical("long", "time-micros"),
        "TimeSpan" => Logical("long", LogicalType.ElapsedMicroseconds),
        "DateTime" or "DateTimeOffset" => Logical("long", "timestamp-micros"),
        _ => Otherwise(type),
    };

    public override JsonNode VisitEnum<T>(EnumType<T> type) => Named(type, "enum", schema =>
        schema["symbols"] = new JsonArray([.. Enum.GetNames<T>().Select(name => (JsonNode)AvroNames.Valid(name))]));

    public override JsonNode VisitNullable<T>(NullableType<T> type) => new JsonArray("null", type.Value.Accept(this));

    public override JsonNode VisitList<TList, T>(ListType<TList, T> type) => typeof(TList) == typeof(byte[])
        ? "bytes"
        : new JsonObject { ["type"] = "array", ["items"] = OrNull(type.Element, type.HasNullableElements) };

    public override JsonNode VisitMap<TMap, TKey, TValue>(MapType<TMap, TKey, TValue> type) =>
        new JsonObject { ["type"] = "map", ["values"] = OrNull(type.Value, type.HasNullableValues) };

    public override JsonNode VisitStruct<T>(StructSchema<T> type)
    {
        if (type is IAvroSchema declared && !_avroNames.ContainsKey(type.FullName))
        {
            _avroNames[type.FullName] = AvroType.Parse(declared.Json).FullName;
            return JsonNode.Parse(declared.Json)!;
        }

        return Named(type, "record", schema => schema["fields"] =
            new JsonArray([.. type.Fields.Where(member => !member.Traits.HasFlag(FieldTraits.Computed)).Select(Field)]));
    }

    public override JsonNode VisitOpaque<T>(DataType<T> type) => typeof(T) != typeof(AvroDuration)
        ? Otherwise(type)
        : Named(type, "fixed", schema => (schema["size"], schema["logicalType"]) = (12, "duration"));

    protected override JsonNode Otherwise(DataType type) =>
        throw new DatumException($"{type.Name} has no Avro form. Make it a [Struct], or leave the member out with [Field(Ignore = true)].");

    private static JsonObject Logical(string type, string name) => new() { ["type"] = type, ["logicalType"] = name };

    private JsonObject Field<T>(Field<T> member)
    {
        try
        {
            var type = OrNull(member.Type, member.Traits.HasFlag(FieldTraits.Nullable));
            var schema = new JsonObject { ["name"] = AvroNames.Valid(AvroNames.Of(member)), ["type"] = type };
            if (type is JsonArray)
            {
                schema["default"] = null;
            }

            return schema;
        }
        catch (DatumException error) when (error.Within(member.Name))
        {
            throw;
        }
    }

    private JsonNode OrNull(DataType type, bool nullable) =>
        type.Accept(this) is var schema && nullable && schema is not JsonArray ? new JsonArray("null", schema) : schema;

    /// <summary>The definition of a type where it first occurs, and after that its name.</summary>
    private JsonNode Named(DataType type, string kind, Action<JsonObject> complete)
    {
        if (_avroNames.TryGetValue(type.FullName, out var name))
        {
            return name;
        }

        var stem = name = AvroNames.Valid(type.Name);
        for (var number = 2; _avroNames.ContainsValue(name); number++)
        {
            name = $"{stem}{number}";
        }

        _avroNames[type.FullName] = name;
        var schema = new JsonObject { ["type"] = kind, ["name"] = name };
        complete(schema);
        return schema;
    }
}
