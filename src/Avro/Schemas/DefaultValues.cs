using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Weft.Avro;

/// <summary>Encodes a field's default as data, so that the ordinary decoders give each record a value of its own.</summary>
internal static class DefaultValues
{
    private static readonly DatumLimits Limits = new(MaxDepth: 64, int.MaxValue);

    public static byte[] Encode(AvroType type, JsonElement value)
    {
        var output = new DatumOutput(Limits);
        return TryWrite(output, type, value) ? output.Written.ToArray() : throw new DatumException($"its default is not a valid {type}.");
    }

    private static bool TryWrite(DatumOutput output, AvroType type, JsonElement value)
    {
        switch (type.Kind, value.ValueKind)
        {
            case (AvroKind.Union, _):
                var start = output.Length;
                return type.Parts.Index().Any(branch =>
                {
                    output.Length = start;
                    output.WriteLong(branch.Index);
                    return TryWrite(output, branch.Item, value);
                });
            case (AvroKind.Null, JsonValueKind.Null):
                return true;
            case (AvroKind.Boolean, JsonValueKind.True or JsonValueKind.False):
                output.WriteBoolean(value.GetBoolean());
                return true;
            case (AvroKind.Int or AvroKind.Long, JsonValueKind.Number)
                when value.TryGetInt64(out var whole) && (type.Kind == AvroKind.Long || whole == (int)whole):
                output.WriteLong(whole);
                return true;
            case (AvroKind.Float, _) when TryGetReal(value, out var real):
                output.WriteSingle((float)real);
                return true;
            case (AvroKind.Double, _) when TryGetReal(value, out var real):
                output.WriteDouble(real);
                return true;
            case (AvroKind.String, JsonValueKind.String):
                output.WriteString(value.GetString()!);
                return true;
            case (AvroKind.Bytes, JsonValueKind.String):
                output.WriteBytes(Encoding.Latin1.GetBytes(value.GetString()!));
                return true;
            case (AvroKind.Fixed, JsonValueKind.String) when value.GetString()!.Length == type.Size:
                output.WriteRaw(Encoding.Latin1.GetBytes(value.GetString()!));
                return true;
            case (AvroKind.Enum, JsonValueKind.String) when Array.IndexOf(type.Symbols, value.GetString()) is >= 0 and var symbol:
                output.WriteLong(symbol);
                return true;
            case (AvroKind.Array, JsonValueKind.Array):
                return TryWriteItems(output, value.EnumerateArray(), item => TryWrite(output, type.Items, item));
            case (AvroKind.Map, JsonValueKind.Object):
                return TryWriteItems(output, value.EnumerateObject(), entry =>
                {
                    output.WriteString(entry.Name);
                    return TryWrite(output, type.Items, entry.Value);
                });
            case (AvroKind.Record, JsonValueKind.Object):
                output.Enter();
                var fits = type.Fields.All(member =>
                    (value.TryGetProperty(member.Name, out var given) ? given : member.Default) is { } item
                        && TryWrite(output, member.Type, item));
                output.Leave();
                return fits;
            default:
                return false;
        }
    }

    private static bool TryWriteItems<T>(DatumOutput output, IEnumerable<T> items, Func<T, bool> write)
    {
        output.StartItems(items.Count());
        var fits = items.All(write);
        output.EndItems();
        return fits;
    }

    // JSON has no NaN or infinity, so schemas spell them as text.
    private static bool TryGetReal(JsonElement value, out double real)
    {
        real = 0;
        return value.ValueKind == JsonValueKind.Number
            ? value.TryGetDouble(out real)
            : value.ValueKind == JsonValueKind.String && double.TryParse(value.GetString(), CultureInfo.InvariantCulture, out real)
                && !double.IsFinite(real);
    }
}
