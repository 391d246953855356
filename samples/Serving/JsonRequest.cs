using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Serving;

/// <summary>Reads a JSON object, or says what is wrong with each of its fields. It suits any request type.</summary>
internal static class JsonRequest
{
    /// <summary>Stands for the field when none is to blame.</summary>
    public const string WholeBody = "$";

    public static bool TryRead<T>(
        ReadOnlySpan<byte> json,
        JsonTypeInfo<T> type,
        [NotNullWhen(true)] out T? value,
        [NotNullWhen(false)] out Dictionary<string, string[]>? faults)
        where T : class
    {
        json = json.StartsWith(Encoding.UTF8.Preamble) ? json[Encoding.UTF8.Preamble.Length..] : json;
        try
        {
            value = JsonSerializer.Deserialize(json, type);
        }
        catch (JsonException)
        {
            value = null;
        }

        // The serializer stops at the first fault and speaks of C# types, so a bad request is read once more.
        faults = value is null ? FindFaults(json, type) : null;
        return value is not null;
    }

    private static Dictionary<string, string[]> FindFaults(ReadOnlySpan<byte> json, JsonTypeInfo type)
    {
        var faults = new Dictionary<string, string[]>();
        var seen = new HashSet<string>();
        var reader = new Utf8JsonReader(json);
        var field = WholeBody;
        try
        {
            if (json.IsEmpty || !reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            {
                return new() { [WholeBody] = ["Expected a JSON object."] };
            }

            for (; reader.Read() && reader.TokenType == JsonTokenType.PropertyName; field = WholeBody)
            {
                field = reader.GetString()!;
                var value = JsonElement.ParseValue(ref reader);
                if ((seen.Add(field) ? FaultOf(field, value, type) : "This field is given twice.") is { } fault)
                {
                    faults[field] = [fault];
                }
            }

            // Throws at anything after the object.
            reader.Read();
        }
        catch (JsonException error)
        {
            faults[field] = [$"This is not valid JSON, at line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}."];
            return faults;
        }
        catch (InvalidOperationException)
        {
            faults[field] = [$"The name at byte {reader.TokenStartIndex + 1} is not valid Unicode."];
            return faults;
        }

        foreach (var missing in type.Properties.Where(property => property.IsRequired && !seen.Contains(property.Name)))
        {
            faults[missing.Name] = [missing.IsSetNullable ? "This field is required, though it may be null." : "This field is required."];
        }

        return faults;
    }

    private static string? FaultOf(string field, JsonElement value, JsonTypeInfo type)
    {
        if (type.Properties.FirstOrDefault(property => property.Name == field) is not { } property)
        {
            return $"There is no such field. The fields are {string.Join(", ", type.Properties.Select(known => known.Name))}.";
        }

        var expected = $"Expected {Describe(property.PropertyType)}{(property.IsSetNullable ? ", or null" : "")}.";
        try
        {
            return value.Deserialize(type.Options.GetTypeInfo(property.PropertyType)) is null && !property.IsSetNullable ? expected : null;
        }
        catch (JsonException)
        {
            return expected;
        }
    }

    private static string Describe(Type type) => Type.GetTypeCode(Nullable.GetUnderlyingType(type) ?? type) switch
    {
        TypeCode.String => "Unicode text",
        TypeCode.Boolean => "true or false",
        TypeCode.Int32 => $"a whole number from {int.MinValue} to {int.MaxValue}",
        TypeCode.Single or TypeCode.Double or TypeCode.Decimal => "a number",
        _ => $"a value of the type {(Nullable.GetUnderlyingType(type) ?? type).Name}",
    };
}
