using System.Buffers.Binary;
using System.Numerics;
using Avro;

namespace Weft.Avro;

/// <summary>Every C# type that can be written as a type without parts. The first decides which branch of a union a value takes.</summary>
internal static class ScalarEncoders
{
    public static Encoder[] For(AvroType schema) =>
        schema.Logical is { } logical ? [.. Logical(schema, logical), .. Plain(schema)] : Plain(schema);

    public static void WriteRaw(DatumOutput output, AvroType schema, ReadOnlySpan<byte> bytes)
    {
        if (schema.Kind != AvroKind.Fixed)
        {
            output.WriteBytes(bytes);
        }
        else
        {
            output.WriteRaw(
                bytes.Length == schema.Size ? bytes : throw new DatumException($"{schema} takes {schema.Size} bytes, not {bytes.Length}."));
        }
    }

    public static void WriteSymbol(DatumOutput output, AvroType schema, string symbol) => output.WriteLong(
        Array.IndexOf(schema.Symbols, symbol) is >= 0 and var index
            ? index
            : throw new DatumException($"{schema} has no symbol {symbol}."));

    private static Encoder[] Plain(AvroType schema) => schema.Kind switch
    {
        AvroKind.Boolean => [Encoder.Primitive<bool>()],
        AvroKind.Int => SmallIntegers(),
        AvroKind.Long => [Encoder.Primitive<long>(), Integer<uint>(), Encoder.Of<ulong>(WriteUnsigned), .. SmallIntegers()],
        AvroKind.Float => [Encoder.Primitive<float>()],
        AvroKind.Double => [Encoder.Primitive<double>(), Real<float>(), Real<int>()],
        AvroKind.String =>
        [
            Encoder.Primitive<string>(),
            Encoder.Of<char>((output, value) => output.WriteString([value])),
        ],
        AvroKind.Bytes or AvroKind.Fixed =>
        [
            new Encoder<byte[]>(
                (output, value) => WriteRaw(output, schema, value), value => schema.Kind == AvroKind.Bytes || value.Length == schema.Size),
        ],
        _ => [],
    };

    private static Encoder[] Logical(AvroType schema, LogicalType logical) => logical.Meaning switch
    {
        Meaning.Decimal => Decimals((output, value) => WriteInteger(output, schema, AvroDecimals.Rescale(value, logical))),
        Meaning.BigDecimal => Decimals(WriteBigDecimal),
        Meaning.Uuid when schema.Kind == AvroKind.String => [Encoder.Of<Guid>(WriteUuidText)],
        Meaning.Uuid => [Encoder.Of<Guid>((output, value) => value.TryWriteBytes(output.Take(16), bigEndian: true, out _))],
        Meaning.Duration => [Encoder.Of<AvroDuration>(WriteDuration)],
        Meaning.Date =>
        [
            Counted<DateOnly>(value => AvroTimes.FromDate(value)),
            Counted<DateTime>(value => AvroTimes.FromDate(DateOnly.FromDateTime(value))),
        ],
        Meaning.Time =>
        [
            Counted<TimeSpan>(value => value.Ticks is >= 0 and < TimeSpan.TicksPerDay
                ? AvroTimes.FromTicks(value.Ticks, logical)
                : throw new DatumException($"{value} is not a time of day.")),
            Counted<TimeOnly>(value => AvroTimes.FromTicks(value.Ticks, logical)),
        ],
        Meaning.Timestamp =>
        [
            Counted<DateTime>(value => AvroTimes.FromTimestamp(value, logical)),
            Counted<DateTimeOffset>(value => AvroTimes.FromTimestamp(value.UtcDateTime, logical)),
        ],
        Meaning.LocalTimestamp => [Counted<DateTime>(value => AvroTimes.FromTimestamp(value, logical))],
        _ => [Counted<TimeSpan>(value => AvroTimes.FromTicks(value.Ticks, logical))],
    };

    private static Encoder[] SmallIntegers() =>
        [Encoder.Primitive<int>(), Integer<short>(), Integer<ushort>(), Integer<sbyte>(), Integer<byte>()];

    private static Encoder<T> Integer<T>()
        where T : IBinaryInteger<T> => new((output, value) => output.WriteLong(long.CreateTruncating(value)));

    private static Encoder<T> Real<T>()
        where T : INumber<T> => new((output, value) => output.WriteDouble(double.CreateTruncating(value)));

    private static Encoder<T> Counted<T>(Func<T, long> count) => new((output, value) => output.WriteLong(count(value)));

    private static Encoder[] Decimals(Action<DatumOutput, AvroDecimal> write) =>
        [Encoder.Of(write), Encoder.Of<decimal>((output, value) => write(output, AvroDecimals.FromDecimal(value)))];

    private static void WriteUnsigned(DatumOutput output, ulong value) =>
        output.WriteLong(value <= long.MaxValue ? (long)value : throw new DatumException($"{value} is too large for Avro's long."));

    private static void WriteUuidText(DatumOutput output, Guid value)
    {
        const int Length = 36;
        output.WriteLong(Length);
        value.TryFormat(output.Take(Length), out _);
    }

    private static void WriteDuration(DatumOutput output, AvroDuration value)
    {
        foreach (var part in (ReadOnlySpan<uint>)[value.Months, value.Days, value.Milliseconds])
        {
            BinaryPrimitives.WriteUInt32LittleEndian(output.Take(sizeof(uint)), part);
        }
    }

    /// <summary>Two's complement, big-endian, with the sign extended to fill a fixed.</summary>
    private static void WriteInteger(DatumOutput output, AvroType schema, BigInteger value)
    {
        var length = value.GetByteCount();
        if (schema.Kind == AvroKind.Fixed)
        {
            output.Take(schema.Size - length).Fill(value.Sign < 0 ? byte.MaxValue : byte.MinValue);
        }
        else
        {
            output.WriteLong(length);
        }

        value.TryWriteBytes(output.Take(length), out _, isBigEndian: true);
    }

    private static void WriteBigDecimal(DatumOutput output, AvroDecimal value)
    {
        var inner = new DatumOutput(default);
        inner.WriteBytes(value.UnscaledValue.ToByteArray(isBigEndian: true));
        inner.WriteLong(value.Scale);
        output.WriteBytes(inner.Written);
    }
}
