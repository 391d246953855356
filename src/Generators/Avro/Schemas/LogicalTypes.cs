namespace Weft.Generators;

/// <summary>The specification's logical types. One that is unknown or invalid is ignored, as it demands.</summary>
internal static class LogicalTypes
{
    public static string? Of(AvroType type)
    {
        var name = type.Source["logicalType"]?.AsString;
        var isValid = name switch
        {
            "date" or "time-millis" => type.Kind == "int",
            "time-micros" or "timestamp-millis" or "timestamp-micros" or "timestamp-nanos"
                or "local-timestamp-millis" or "local-timestamp-micros" or "local-timestamp-nanos" => type.Kind == "long",
            "uuid" => type is { Kind: "string" } or { Kind: "fixed", Size: 16 },
            "duration" => type is { Kind: "fixed", Size: 12 },
            "decimal" => type.Precision is > 0 and <= int.MaxValue && type.Scale >= 0 && type.Scale <= type.Precision
                && (type.Kind == "bytes" || (type.Kind == "fixed" && type.Precision <= Math.Log10(2) * ((8.0 * type.Size) - 1))),
            _ => false,
        };
        return isValid ? name : null;
    }

    /// <summary>Whether Apache.Avro throws on the annotation, where the specification allows it or says to ignore it.</summary>
    public static bool IsRefusedByApache(AvroType type) => type is { Logical: "uuid", Kind: "fixed" } || (type.Logical is null && (
        type.Kind is "record" or "enum" or "array" or "map"
        || type.Source["logicalType"]?.AsString is null or "decimal" or "uuid" or "date" or "time-millis" or "time-micros"
            or "timestamp-millis" or "timestamp-micros" or "local-timestamp-millis" or "local-timestamp-micros"));

    /// <summary>Whether Apache.Avro converts the values itself. It leaves the others as their base type.</summary>
    public static bool IsKnownToApache(AvroType type) =>
        type.Logical is not (null or "duration" or "timestamp-nanos" or "local-timestamp-nanos")
        && type is not { Logical: "uuid", Kind: "fixed" };
}
