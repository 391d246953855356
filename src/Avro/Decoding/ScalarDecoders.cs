using System.Buffers.Binary;
using System.Numerics;
using Avro;

namespace Weft.Avro;

/// <summary>Every C# type that a value without parts can be read as. The first is the one that Apache.Avro gives it.</summary>
internal static class ScalarDecoders
{
    public static Decoder[] For(AvroType writer, LogicalType? logical) => logical?.Meaning switch
    {
        null => Plain(writer),
        Meaning.Decimal or Meaning.Date or Meaning.Time => [.. Logical(writer, logical), .. Plain(writer)],
        Meaning.Timestamp or Meaning.LocalTimestamp when logical.Nanoseconds > 1 => [.. Logical(writer, logical), .. Plain(writer)],
        Meaning.Uuid when writer.Kind == AvroKind.String => [Uuid(), .. Plain(writer)],
        _ => [.. Plain(writer), .. Logical(writer, logical)],
    };

    public static AvroDuration ToDuration(ReadOnlySpan<byte> bytes) => new(
        BinaryPrimitives.ReadUInt32LittleEndian(bytes),
        BinaryPrimitives.ReadUInt32LittleEndian(bytes[4..]),
        BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]));

    private static Decoder[] Plain(AvroType writer) => writer.Kind switch
    {
        AvroKind.Boolean => [Decoder.Primitive<bool>()],
        AvroKind.Int => [Decoder.Primitive<int>(), .. Integers()],
        AvroKind.Long => Integers(),
        AvroKind.Float => [Decoder.Primitive<float>(), Decoder.Of(input => (double)input.ReadSingle())],
        AvroKind.Double => [Decoder.Primitive<double>()],
        AvroKind.String => [Decoder.Primitive<string>(), Bytes(writer), Uuid(), Decoder.Of(ReadChar)],
        AvroKind.Bytes => [Bytes(writer), Decoder.Of(input => input.ReadString())],
        AvroKind.Fixed => [Bytes(writer)],
        AvroKind.Enum => [Decoder.Of(input => writer.Symbols[input.ReadIndex(writer.Symbols.Length)])],
        _ => [],
    };

    private static Decoder[] Logical(AvroType writer, LogicalType logical) => logical.Meaning switch
    {
        Meaning.Decimal => Decimals(
            input => AvroDecimals.Read(ReadRaw(input, writer), logical.Scale),
            input => AvroDecimals.ReadDecimal(ReadRaw(input, writer), logical.Scale)),
        Meaning.BigDecimal => Decimals(ReadBigDecimal, input => AvroDecimals.ToDecimal(ReadBigDecimal(input))),
        Meaning.Uuid =>
        [
            Decoder.Of(input => new Guid(input.ReadRaw(16), bigEndian: true)),
            Decoder.Of(input => new Guid(input.ReadRaw(16), bigEndian: true).ToString()),
        ],
        Meaning.Duration => [Decoder.Of(input => ToDuration(input.ReadRaw(12)))],
        Meaning.Date =>
        [
            Decoder.Of(input => AvroTimes.ToDate(input.ReadLong()).ToDateTime(default, DateTimeKind.Utc)),
            Decoder.Of(input => AvroTimes.ToDate(input.ReadLong())),
        ],
        Meaning.Time =>
        [
            Decoder.Of(input => AvroTimes.ToTime(input.ReadLong(), logical).ToTimeSpan()),
            Decoder.Of(input => AvroTimes.ToTime(input.ReadLong(), logical)),
        ],
        Meaning.Timestamp when new TimestampDecoder(logical) is var times =>
            [Decoder.Of(times.Read), Decoder.Of(input => new DateTimeOffset(times.Read(input)))],
        Meaning.LocalTimestamp => [Decoder.Of(new TimestampDecoder(logical).Read)],
        _ => [Decoder.Of(input => AvroTimes.ToElapsed(input.ReadLong(), logical))],
    };

    private static Decoder[] Integers() =>
    [
        Decoder.Primitive<long>(),
        Decoder.Of(input => (double)input.ReadLong()),
        Decoder.Of(input => (float)input.ReadLong()),
        Decoder.Of(input => (decimal)input.ReadLong()),
        Narrow<int>(), Narrow<short>(), Narrow<sbyte>(), Narrow<ulong>(), Narrow<uint>(), Narrow<ushort>(), Narrow<byte>(),
    ];

    private static Decoder<T> Narrow<T>()
        where T : IBinaryInteger<T> =>
            new(input => input.ReadLong() is var value && long.CreateSaturating(T.CreateSaturating(value)) == value
            ? T.CreateTruncating(value)
            : throw new DatumException($"{value} does not fit the type {DataType.Of<T>().Name}. Declare the field as long."));

    private static Decoder[] Decimals(Func<DatumInput, AvroDecimal> read, Func<DatumInput, decimal> readDecimal) =>
        [Decoder.Of(read), Decoder.Of(readDecimal), Decoder.Of(input => AvroDecimals.ToDouble(read(input)))];

    private static Decoder<byte[]> Bytes(AvroType writer) => new(input => ReadRaw(input, writer).ToArray());

    private static Decoder<Guid> Uuid() =>
        new(input => Guid.TryParse(input.ReadBytes(), out var uuid) ? uuid : throw new DatumException("the text is not a UUID."));

    private static ReadOnlySpan<byte> ReadRaw(DatumInput input, AvroType writer) =>
        writer.Kind == AvroKind.Fixed ? input.ReadRaw(writer.Size) : input.ReadBytes();

    private static char ReadChar(DatumInput input) =>
        input.ReadString() is [var only] ? only : throw new DatumException("the text is not one character. Declare the field as string.");

    /// <summary>Bytes that hold the integer, itself as bytes, and then the scale.</summary>
    private static AvroDecimal ReadBigDecimal(DatumInput input)
    {
        var bytes = input.ReadBytes().ToArray();
        var inner = new DatumInput(input.Limits).Start(bytes, bytes.Length);
        return AvroDecimals.Read(inner.ReadBytes(), inner.ReadInt());
    }
}
