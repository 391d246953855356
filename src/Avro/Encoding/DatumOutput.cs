using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Weft.Avro;

/// <summary>Writes Avro's binary encoding into a growing buffer.</summary>
internal sealed class DatumOutput(DatumLimits limits)
{
    private const int MaxVarintLength = 10;

    private byte[] _bytes = new byte[256];
    private int _depth;

    public int Length { get; set; }

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    public void Rewind(int length) => (Length, _depth) = (length, 0);

    public void WriteLong(long value)
    {
        var room = Room(MaxVarintLength);
        var bits = (ulong)((value << 1) ^ (value >> 63));
        var length = 0;
        for (; bits >= 0x80; bits >>= 7)
        {
            room[length++] = (byte)(bits | 0x80);
        }

        room[length] = (byte)bits;
        Length += length + 1;
    }

    public void WriteBoolean(bool value) => Take(1)[0] = value ? (byte)1 : (byte)0;

    public void WriteSingle(float value) => BinaryPrimitives.WriteSingleLittleEndian(Take(sizeof(float)), value);

    public void WriteDouble(double value) => BinaryPrimitives.WriteDoubleLittleEndian(Take(sizeof(double)), value);

    public void WriteRaw(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Take(bytes.Length));

    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        WriteLong(bytes.Length);
        WriteRaw(bytes);
    }

    public void WriteString(ReadOnlySpan<char> text)
    {
        // Most text is ASCII, whose length in bytes is known without counting.
        var start = Length;
        WriteLong(text.Length);
        if (Ascii.FromUtf16(text, Take(text.Length), out _) == OperationStatus.Done)
        {
            return;
        }

        Length = start;
        var length = Encoding.UTF8.GetByteCount(text);
        WriteLong(length);
        if (Utf8.FromUtf16(text, Take(length), out _, out _, replaceInvalidSequences: false) != OperationStatus.Done)
        {
            throw new DatumException("the text has half of a surrogate pair, which UTF-8 cannot hold.");
        }
    }

    /// <summary>Starts an array or a map, which is written as one run.</summary>
    public void StartItems(int count)
    {
        if (count > limits.MaxCollectionLength)
        {
            throw limits.TooLong(count);
        }

        if (count > 0)
        {
            WriteLong(count);
        }
    }

    public void EndItems() => WriteLong(0);

    public void Enter() => limits.CheckDepth(++_depth);

    public void Leave() => _depth--;

    /// <summary>The next bytes, which the caller fills.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Take(int length)
    {
        var room = Room(length);
        Length += length;
        return room;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int length)
    {
        if (length > _bytes.Length - Length)
        {
            Grow((long)Length + length);
        }

        return _bytes.AsSpan(Length, length);
    }

    private void Grow(long needed) => Array.Resize(ref _bytes, needed <= Array.MaxLength
        ? (int)Math.Clamp(2L * _bytes.Length, needed, Array.MaxLength)
        : throw new DatumException("the record is larger than 2 GB."));
}
