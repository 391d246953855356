namespace Weft.Generators;

/// <summary>The C# type that stands for each Avro type of one schema.</summary>
internal sealed class MemberTypes(IReadOnlyDictionary<AvroType, string> classes)
{
    public const string Generic = "global::System.Collections.Generic";
    public const string BigDecimal = "global::Avro.AvroDecimal";
    public const string Duration = "global::Weft.Avro.AvroDuration";

    private const string Factory = "global::Weft.DataType";
    private const int DecimalDigits = 28;

    public static bool IsValueType(AvroType type) =>
        type.Logical is not null || type.Kind is "boolean" or "int" or "long" or "float" or "double" or "enum";

    public string Of(AvroType type) => type.Logical switch
    {
        "date" => "global::System.DateOnly",
        "time-millis" or "time-micros" => "global::System.TimeOnly",
        "uuid" => "global::System.Guid",
        "duration" => Duration,
        "decimal" => type.Precision <= DecimalDigits ? "decimal" : BigDecimal,
        not null => "global::System.DateTime",
        null => type.Kind switch
        {
            "null" or "union" => (type.SoleBranch is { } branch ? Of(branch) : "object") + (type.IsNullable ? "?" : ""),
            "boolean" => "bool",
            "bytes" => "byte[]",
            "array" => $"{Generic}.IList<{Of(type.Parts[0])}>",
            "map" => $"{Generic}.IDictionary<string, {Of(type.Parts[0])}>",
            "record" or "enum" or "fixed" => classes[type],
            _ => type.Kind,
        },
    };

    /// <summary>The class that a list or a dictionary is made of.</summary>
    public string Collection(AvroType type) =>
        type.Kind == "array" ? $"{Generic}.List<{Of(type.Parts[0])}>" : $"{Generic}.Dictionary<string, {Of(type.Parts[0])}>";

    /// <summary>The expression that describes the type at run time.</summary>
    public string Describe(AvroType type) => type switch
    {
        { SoleBranch: { } branch } =>
            type.IsNullable && IsValueType(branch) ? $"{Factory}.NullableOf({Describe(branch)})" : Describe(branch),
        { Logical: not null } => $"{Factory}.Of<{Of(type)}>()",
        { Kind: "bytes" } => $"{Factory}.ArrayOf<byte>({Factory}.Of<byte>(), false)",
        { Kind: "array" } when type.Parts[0] is var item => $"{Factory}.ListOf<{Of(type)}, {Of(item)}>"
            + $"({Describe(item)}, static items => new {Collection(type)}(items), {Code.Literal(item.IsNullable)})",
        { Kind: "map" } when type.Parts[0] is var value => $"{Factory}.MapOf<{Of(type)}, string, {Of(value)}>"
            + $"({Factory}.Of<string>(), {Describe(value)}, static entries => entries, {Code.Literal(value.IsNullable)})",
        { Kind: "record" } => SchemaEmitter.Lookup(Of(type)),
        { Kind: "enum" } => $"{Factory}.EnumOf<{Of(type)}>()",
        { Kind: "fixed" } => DataTypes.Fixed(Of(type)),
        _ => $"{Factory}.Of<{Of(type)}>()",
    };
}
