using System.Globalization;
using System.Numerics;

namespace Weft.Generators;

/// <summary>Checks the defaults of fields, and writes them as C#.</summary>
internal sealed class DefaultValues(MemberTypes types, Func<AvroField, string> property)
{
    private static readonly long Epoch = new DateTime(1970, 1, 1).Ticks;

    // Null while the field's default is being written.
    private readonly Dictionary<AvroField, string?> _written = [];

    /// <summary>Whether C# allows the field's default as that of a parameter.</summary>
    public static bool IsConstant(AvroField field) => field.Default?.Kind == JsonKind.Null
        || (field.Type.SoleBranch ?? field.Type)
            is { Logical: null, Kind: "boolean" or "int" or "long" or "float" or "double" or "string" or "enum" };

    public string? Of(AvroField field)
    {
        if (field.Default is not { } json)
        {
            return null;
        }

        if (_written.TryGetValue(field, out var known))
        {
            return known ?? throw json.Error($"the default of \"{field.Name}\" builds a record that has this default again");
        }

        _written[field] = null;
        return _written[field] = Write(field.Type, json)
            ?? throw json.Error($"the default of \"{field.Name}\" is no value of its type, {types.Of(field.Type).Replace("global::", "")}");
    }

    /// <summary>What a member without a default starts as. Text and collections start empty.</summary>
    public string? Blank(AvroType type) => type switch
    {
        { IsNullable: true } or { Logical: not null } => null,
        { SoleBranch: { } branch } => Blank(branch),
        { Kind: "string" } => "\"\"",
        { Kind: "bytes" } => "global::System.Array.Empty<byte>()",
        { Kind: "array" or "map" } => $"new {types.Collection(type)}()",
        _ => MemberTypes.IsValueType(type) ? null : "null!",
    };

    private static string Bytes(IEnumerable<byte> bytes) => $"new byte[] {{ {bytes.Select(b => Number(b)).Commas()} }}";

    private static string Number(IFormattable value) => value.ToString(null, CultureInfo.InvariantCulture);

    private static string? Time(string logical, long value)
    {
        var ticks = logical == "date" ? (decimal)value * TimeSpan.TicksPerDay
            : logical.EndsWith("millis", StringComparison.Ordinal) ? value * 10_000m
            : logical.EndsWith("micros", StringComparison.Ordinal) ? value * 10m
            : Math.Floor(value / 100m);
        if (logical.StartsWith("time-", StringComparison.Ordinal))
        {
            return ticks is >= 0 and < TimeSpan.TicksPerDay ? $"new global::System.TimeOnly({Number(ticks)}L)" : null;
        }

        ticks += Epoch;
        var kind = logical.StartsWith("local", StringComparison.Ordinal) ? "Unspecified" : "Utc";
        return ticks < 0 || ticks > DateTime.MaxValue.Ticks ? null
            : logical == "date" ? $"global::System.DateOnly.FromDayNumber({Number((long)ticks / TimeSpan.TicksPerDay)})"
            : $"new global::System.DateTime({Number(ticks)}L, global::System.DateTimeKind.{kind})";
    }

    private static string? Real(Json json, string type)
    {
        var number = json.AsString switch
        {
            "NaN" => double.NaN,
            "Infinity" => double.PositiveInfinity,
            "-Infinity" => double.NegativeInfinity,
            null when json.Kind == JsonKind.Number
                && double.TryParse(json.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var read)
                && !double.IsInfinity(type == "float" ? (float)read : read) => read,
            _ => (double?)null,
        };
        return number is { } value ? $"({type})({Constants.Number(value)})" : null;
    }

    private static string? Uuid(string text) => Guid.TryParseExact(text, "D", out var id) || Guid.TryParseExact(text, "N", out id)
        ? $"new global::System.Guid(\"{id}\")"
        : null;

    /// <summary>Null if the JSON is no value of the type. A union takes the first branch that fits.</summary>
    private string? Write(AvroType type, Json json) => (type.Kind, json.Kind) switch
    {
        ("union", _) => type.Parts.Select(branch => Write(branch, json)).FirstOrDefault(value => value is not null),
        ("null", JsonKind.Null) or ("boolean", JsonKind.Boolean) => json.Text,
        ("int" or "long", _) when json.AsInteger is { } whole && (type.Kind == "long" || whole == (int)whole) =>
            type.Logical is { } logical ? Time(logical, whole) : Number(whole) + (type.Kind == "long" ? "L" : ""),
        ("float" or "double", _) => Real(json, type.Kind),
        ("string", JsonKind.String) => type.Logical is null ? Code.Literal(json.Text) : Uuid(json.Text),
        ("enum", JsonKind.String) when type.Symbols.Contains(json.Text) => $"{types.Of(type)}.{Code.Identifier(json.Text)}",
        ("bytes" or "fixed", JsonKind.String) when json.Text.All(c => c <= byte.MaxValue) =>
            Binary(type, [.. json.Text.Select(c => (byte)c)]),
        ("array", JsonKind.Array) => Initialize(types.Collection(type), json.Items.Select(item => ("", Write(type.Parts[0], item)))),
        ("map", JsonKind.Object) =>
            Initialize(types.Collection(type), json.Members.Select(m => ($"[{Code.Literal(m.Key)}] = ", Write(type.Parts[0], m.Value)))),
        ("record", JsonKind.Object) => Record(type, json),
        _ => null,
    };

    private static string? Initialize(string type, IEnumerable<(string Target, string? Value)> parts) =>
        parts.ToList() is var all && all.TrueForAll(part => part.Value is not null)
            ? $"new {type}() {{ {all.Select(part => part.Target + part.Value).Commas()} }}"
            : null;

    private string? Record(AvroType type, Json json)
    {
        var value = Initialize(
            types.Of(type),
            from field in type.Fields
            where json[field.Name] is not null || field.Default is null
            select ($"{property(field)} = ", json[field.Name] is { } given ? Write(field.Type, given) : null));
        if (value is not null)
        {
            // The constructor runs every initializer, so a default that leads back here would never finish.
            type.Fields.ForEach(field => Of(field));
        }

        return value;
    }

    private string? Binary(AvroType type, byte[] bytes) => type.Kind == "fixed" && bytes.Length != type.Size ? null : type.Logical switch
    {
        "uuid" => Uuid(BitConverter.ToString(bytes).Replace("-", "")),
        "duration" =>
            $"new {MemberTypes.Duration}({Enumerable.Range(0, 3).Select(i => Number(BitConverter.ToUInt32(bytes, 4 * i))).Commas()})",
        "decimal" when new BigInteger([.. Enumerable.Reverse(bytes)]) is var digits =>
            Number(BigInteger.Abs(digits)).Length > type.Precision ? null
            : types.Of(type) == "decimal" ? $"{Number(digits)}E-{Number(type.Scale)}M"
            : $"new {MemberTypes.BigDecimal}(new global::System.Numerics.BigInteger({Bytes(digits.ToByteArray())}), {Number(type.Scale)})",
        _ => type.Kind == "fixed" ? $"new {types.Of(type)}() {{ Value = {Bytes(bytes)} }}" : Bytes(bytes),
    };
}
