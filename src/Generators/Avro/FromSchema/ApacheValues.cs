namespace Weft.Generators;

/// <summary>Writes the conversions between a member and the object that Apache.Avro's specific reader and writer use for it.</summary>
internal sealed class ApacheValues(MemberTypes types)
{
    private const string Helper = ApacheHelper.Reference;
    private const string Record = "global::Avro.Specific.ISpecificRecord";
    private const string Fixed = "global::Avro.Generic.GenericFixed";

    /// <summary>The value, an expression of the member's type or of <c>object</c>, as Apache.Avro has it.</summary>
    public string To(AvroType type, string value, int depth = 0)
    {
        var (item, typed) = ($"v{depth}", $"(({types.Of(type)}){value})");
        return type switch
        {
            _ when !Differs(type) => value,
            { Kind: "union" } => Choose(
                value,
                type.Parts.Where(Differs).Select(branch => (
                    branch.Kind == "array" ? ListTest(value)
                        : branch.Kind == "map" ? MapTest(value)
                        : $"(object){value} is {types.Of(branch)}",
                    To(branch, $"(object){value}", depth)))),
            { Kind: "array" or "map" } =>
                $"{Helper}.{Collect(type)}<object?>({value}, static {item} => {To(type.Parts[0], item, depth + 1)})",
            { Logical: "date" } => $"{typed}.ToDateTime(default, global::System.DateTimeKind.Utc)",
            { Logical: "time-millis" or "time-micros" } => $"{typed}.ToTimeSpan()",
            { Logical: "decimal" } => $"{Helper}.Rescale({typed}, {type.Scale})",
            { Kind: "fixed" } => $"new {Helper}.Raw({Code.Literal(SchemaWriter.WriteForApache(type))}, {Helper}.Bytes({typed}))",
            _ => $"{Helper}.Nanoseconds({typed}, {Code.Literal(type.Logical == "timestamp-nanos")})",
        };
    }

    /// <summary>An object from Apache.Avro, or a value of the member's own type, as the member's type.</summary>
    public string From(AvroType type, string value, int depth = 0)
    {
        var (item, target) = ($"v{depth}", types.Of(type));
        string Unless(string converted) => $"({value} is {target} ? ({target}){value} : {converted})";
        return type switch
        {
            { SoleBranch: { } branch } =>
                type.IsNullable ? $"({value} is null ? ({target})null : {From(branch, value, depth)})" : From(branch, value, depth),
            { Kind: "union" } => Choose(
                value,
                from branch in type.Parts
                let test = Recognize(branch, type, value)
                where test is not null
                select (test, From(branch, value, depth))),
            { Kind: "array" or "map" } =>
                $"{Helper}.{Collect(type)}<{types.Of(type.Parts[0])}>({value}, static {item} => {From(type.Parts[0], item, depth + 1)})",
            { Kind: "record" } => $"{Helper}.Record<{target}>({value}, static () => new {target}(), {type.Fields.Count})",
            { Logical: "date" } => Unless($"{target}.FromDateTime((global::System.DateTime){value})"),
            { Logical: "time-millis" or "time-micros" } => Unless($"{target}.FromTimeSpan((global::System.TimeSpan){value})"),
            { Logical: "decimal" } when target == "decimal" => Unless($"{Helper}.Decimal(({MemberTypes.BigDecimal}){value})"),
            { Logical: "timestamp-nanos" } => Unless($"{Helper}.Time((long){value}, global::System.DateTimeKind.Utc)"),
            { Logical: "local-timestamp-nanos" } => Unless($"{Helper}.Time((long){value}, global::System.DateTimeKind.Unspecified)"),
            { Logical: "uuid", Kind: "fixed" } => Unless($"new {target}((({Fixed}){value}).Value, bigEndian: true)"),
            { Logical: "duration" } => Unless($"{Helper}.Duration((({Fixed}){value}).Value)"),
            { Logical: null, Kind: "fixed" } => Unless($"new {target}() {{ Value = (({Fixed}){value}).Value }}"),
            _ => $"({target}){value}",
        };
    }

    private static bool Differs(AvroType type) => type.Kind is "array" or "map" || type.Parts.Exists(Differs)
        || type.Logical is "date" or "time-millis" or "time-micros" or "decimal"
        || (type.Logical is not null && !LogicalTypes.IsKnownToApache(type));

    private static string Collect(AvroType type) => type.Kind == "array" ? "List" : "Map";

    private static string ListTest(string value) => $"{Helper}.IsList({value})";

    private static string MapTest(string value) => $"{Helper}.IsMap({value})";

    private static string Choose(string value, IEnumerable<(string Test, string Result)> cases) =>
        $"({string.Concat(cases.Select(c => $"{c.Test} ? (object){c.Result} : "))}(object){value})";

    /// <summary>How to tell that an object belongs to a branch. Null where it needs no conversion, or might belong to another.</summary>
    private static string? Recognize(AvroType branch, AvroType union, string value)
    {
        bool Alone(Func<AvroType, bool> looksAlike) => !union.Parts.Exists(other => other != branch && looksAlike(other));
        string Named(string type) => $"{value} is {type} && {Helper}.IsCalled({value}, "
            + $"{Code.Literal(Alone(other => other.Name == branch.Name) ? branch.Name! : branch.FullName!)})";
        return branch switch
        {
            { Kind: "array" } => ListTest(value),
            { Kind: "map" } => MapTest(value),
            { Kind: "record" } => Named(Record),
            { Logical: "decimal" } => Alone(other => other.Logical == "decimal") ? $"{value} is {MemberTypes.BigDecimal}" : null,
            { Kind: "fixed" } => Named(Fixed),
            { Kind: "enum" } => Alone(other => other is { Kind: "enum" } or { Kind: "int", Logical: null }) ? $"{value} is int" : null,
            { Logical: "date" } => Alone(other => other.Logical?.Contains("stamp") == true) ? $"{value} is global::System.DateTime" : null,
            { Logical: "time-millis" or "time-micros" } => $"{value} is global::System.TimeSpan",
            { Logical: "timestamp-nanos" or "local-timestamp-nanos" } => $"{value} is long",
            _ => null,
        };
    }
}
