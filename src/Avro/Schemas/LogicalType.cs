using System.Text.Json;
using Avro;

namespace Weft.Avro;

internal enum Meaning
{
    Decimal,
    BigDecimal,
    Uuid,
    Date,
    Time,
    Timestamp,
    LocalTimestamp,
    Duration,
    Elapsed,
}

/// <summary>What the value of an underlying type stands for.</summary>
internal sealed record LogicalType(string Name, Meaning Meaning)
{
    /// <summary>A length of time, for which the specification has no type. This is the name that Apache Arrow uses.</summary>
    public const string ElapsedMicroseconds = "duration-micros";

    private const long Millisecond = 1_000_000;
    private const long Microsecond = 1_000;

    public int Precision { get; private init; }

    public int Scale { get; private init; }

    /// <summary>The unit of a time, a timestamp or a length of time.</summary>
    public long Nanoseconds { get; private init; }

    public static LogicalType? Of(JsonElement schema, AvroKind kind, int size)
    {
        var name = schema.TryGetProperty("logicalType", out var given) && given.ValueKind == JsonValueKind.String ? given.GetString()! : "";
        return (name, kind) switch
        {
            ("decimal", AvroKind.Bytes) => Decimal(schema, int.MaxValue),
            ("decimal", AvroKind.Fixed) => Decimal(schema, Math.Floor(((8.0 * size) - 1) * Math.Log10(2))),
            ("big-decimal", AvroKind.Bytes) => new(name, Meaning.BigDecimal),
            ("uuid", AvroKind.String) => new(name, Meaning.Uuid),
            ("uuid", AvroKind.Fixed) when size == 16 => new(name, Meaning.Uuid),
            ("duration", AvroKind.Fixed) when size == 12 => new(name, Meaning.Duration),
            ("date", AvroKind.Int) => new(name, Meaning.Date),
            ("time-millis", AvroKind.Int) or ("time-micros", AvroKind.Long) => Timed(Meaning.Time),
            ("timestamp-millis" or "timestamp-micros" or "timestamp-nanos", AvroKind.Long) => Timed(Meaning.Timestamp),
            ("local-timestamp-millis" or "local-timestamp-micros" or "local-timestamp-nanos", AvroKind.Long) =>
                Timed(Meaning.LocalTimestamp),
            (ElapsedMicroseconds, AvroKind.Long) => Timed(Meaning.Elapsed),
            _ => null,
        };

        LogicalType Timed(Meaning meaning) =>
            new(name, meaning) { Nanoseconds = name[^6..] switch { "millis" => Millisecond, "micros" => Microsecond, _ => 1 } };
    }

    /// <summary>Whether a value needs no finer unit and no more digits than this type has.</summary>
    public bool HoldsExactly(object value) => value switch
    {
        TimeSpan time => HoldsTicks(time.Ticks),
        TimeOnly time => HoldsTicks(time.Ticks),
        DateTime time => HoldsTicks(time.Ticks),
        AvroDecimal number when Meaning == Meaning.Decimal => AvroDecimals.TryRescale(number, this, out _),
        decimal number => HoldsExactly(AvroDecimals.FromDecimal(number)),
        _ => true,
    };

    private bool HoldsTicks(long ticks) =>
        ticks % (Meaning == Meaning.Date ? TimeSpan.TicksPerDay : Math.Max(1, Nanoseconds / TimeSpan.NanosecondsPerTick)) == 0;

    private static LogicalType? Decimal(JsonElement schema, double maxPrecision)
    {
        var (precision, scale) = (Number("precision", absent: -1), Number("scale", absent: 0));
        return precision >= 1 && precision <= maxPrecision && scale >= 0 && scale <= precision
            ? new("decimal", Meaning.Decimal) { Precision = precision, Scale = scale }
            : null;

        int Number(string name, int absent) => !schema.TryGetProperty(name, out var value) ? absent
            : value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out var number) ? number : -1;
    }
}
