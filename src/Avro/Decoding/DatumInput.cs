using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace Weft.Avro;

/// <summary>Reads Avro's binary encoding from one block.</summary>
internal sealed class DatumInput(DatumLimits limits)
{
    private byte[] _bytes = [];
    private int _position;
    private int _end;
    private int _depth;
    private long _emptyValues;

    public int Remaining => _end - _position;

    public DatumLimits Limits => limits;

    public DatumInput Start(byte[] bytes, int length)
    {
        (_bytes, _position, _end, _depth, _emptyValues) = (bytes, 0, length, 0, 0);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadLong()
    {
        if (_position < _end && _bytes[_position] is < 0x80 and var only)
        {
            _position++;
            return (only >> 1) ^ -(only & 1);
        }

        return ReadLongerLong();
    }

    public int ReadInt() => ReadLong() is var value && value == (int)value ? (int)value : throw Bad(value, "an int");

    /// <summary>The position of a union's branch or an enum's symbol.</summary>
    public int ReadIndex(int count) =>
        ReadLong() is var index && (ulong)index < (ulong)count ? (int)index : throw Bad(index, "a branch or symbol");

    public bool ReadBoolean() => ReadRaw(1)[0] is var value && value <= 1 ? value == 1 : throw Bad(value, "a Boolean");

    public float ReadSingle() => BinaryPrimitives.ReadSingleLittleEndian(ReadRaw(sizeof(float)));

    public double ReadDouble() => BinaryPrimitives.ReadDoubleLittleEndian(ReadRaw(sizeof(double)));

    public ReadOnlySpan<byte> ReadBytes() => ReadRaw(ReadLong());

    public string ReadString()
    {
        var bytes = ReadBytes();
        return Ascii.IsValid(bytes) ? Encoding.Latin1.GetString(bytes)
            : Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes)
            : throw new DatumException("the text is not valid UTF-8. Read the field as byte[] to get at it.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> ReadRaw(long length)
    {
        var bytes = (ulong)length <= (ulong)Remaining ? _bytes.AsSpan(_position, (int)length) : throw PastTheEnd();
        _position += bytes.Length;
        return bytes;
    }

    /// <summary>The length of the next run of an array's or a map's items, or 0 at its end. It is safe to allocate for.</summary>
    /// <param name="soFar">The items before this run.</param>
    /// <param name="itemsAreEmpty">Whether an item takes no bytes.</param>
    public int ReadRunLength(int soFar, bool itemsAreEmpty)
    {
        var count = ReadLong();
        if (count < 0)
        {
            // A negative count is followed by the run's size in bytes.
            count = count == long.MinValue ? long.MaxValue : -count;
            ReadLong();
        }

        if (count > limits.MaxCollectionLength - soFar)
        {
            throw limits.TooLong(Math.Max(count, count + soFar));
        }

        if (itemsAreEmpty)
        {
            CountEmptyValues(count);
        }

        return itemsAreEmpty || count <= Remaining ? (int)count : throw PastTheEnd();
    }

    /// <summary>Values of no bytes cost time and memory all the same, so a block may hold only as many as one collection.</summary>
    public void CountEmptyValues(long count)
    {
        if ((_emptyValues += count) > limits.MaxCollectionLength)
        {
            throw limits.TooLong(_emptyValues);
        }
    }

    public void Enter() => limits.CheckDepth(++_depth);

    public void Leave() => _depth--;

    private static DatumException PastTheEnd() => new("a value runs past the end of its block, so the data is damaged.");

    private static DatumException Bad(long value, string what) => new($"{value} cannot be {what} here, so the data is damaged.");

    private long ReadLongerLong()
    {
        var bytes = _bytes.AsSpan(_position, Math.Min(Remaining, 10));
        var bits = 0UL;
        for (var i = 0; i < bytes.Length; i++)
        {
            bits |= (bytes[i] & 0x7FUL) << (7 * i);
            if (bytes[i] < 0x80 && (i < 9 || bytes[i] <= 1))
            {
                _position += i + 1;
                return (long)(bits >> 1) ^ -(long)(bits & 1);
            }
        }

        throw bytes.Length < 10 ? PastTheEnd() : new DatumException("an integer is longer than 64 bits, so the data is damaged.");
    }
}
