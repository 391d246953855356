using System.Buffers.Binary;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Weft.Avro;

/// <summary>Reads Avro's binary encoding from one block.</summary>
internal sealed class DatumInput(DatumLimits limits)
{
    private byte[] _bytes = [];
    private TextDecoder _text;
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

    /// <summary>Reads the Avro primitive whose own C# type this is, or the nullable form of. All but one branch is compiled away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T ReadPrimitive<T>() =>
        !typeof(T).IsValueType ? (T)(object)ReadString()
        : typeof(T) == typeof(long) ? Unsafe.BitCast<long, T>(ReadLong())
        : typeof(T) == typeof(long?) ? Unsafe.BitCast<long?, T>(ReadLong())
        : typeof(T) == typeof(int) ? Unsafe.BitCast<int, T>(ReadInt())
        : typeof(T) == typeof(int?) ? Unsafe.BitCast<int?, T>(ReadInt())
        : typeof(T) == typeof(double) ? Unsafe.BitCast<double, T>(ReadDouble())
        : typeof(T) == typeof(double?) ? Unsafe.BitCast<double?, T>(ReadDouble())
        : typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>(ReadSingle())
        : typeof(T) == typeof(float?) ? Unsafe.BitCast<float?, T>(ReadSingle())
        : typeof(T) == typeof(bool) ? Unsafe.BitCast<bool, T>(ReadBoolean())
        : typeof(T) == typeof(bool?) ? Unsafe.BitCast<bool?, T>(ReadBoolean())
        : throw new UnreachableException();

    /// <summary>Takes up to eight bytes at once, since a branch for each would be mispredicted whenever values vary in size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadLong()
    {
        if (Remaining >= sizeof(ulong))
        {
            var bits = BinaryPrimitives.ReadUInt64LittleEndian(_bytes.AsSpan(_position, sizeof(ulong)));
            var ends = ~bits & 0x8080808080808080;
            if (ends != 0)
            {
                _position += (BitOperations.TrailingZeroCount(ends) >> 3) + 1;
                bits &= ends ^ (ends - 1);
                bits = ((bits & 0x7F007F007F007F00) >> 1) | (bits & 0x007F007F007F007F);
                bits = ((bits & 0x3FFF00003FFF0000) >> 2) | (bits & 0x00003FFF00003FFF);
                bits = ((bits & 0x0FFFFFFF00000000) >> 4) | (bits & 0x000000000FFFFFFF);
                return (long)(bits >> 1) ^ -(long)(bits & 1);
            }
        }

        return ReadLongerLong();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadInt() => ReadLong() is var value && value == (int)value ? (int)value : throw Bad(value, "an int");

    /// <summary>The position of a union's branch or an enum's symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadIndex(int count) =>
        ReadCount() is var index && (ulong)index < (ulong)count ? (int)index : throw Bad(index, "a branch or symbol");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ReadBoolean() => ReadRaw(1)[0] is var value && value <= 1 ? value == 1 : throw Bad(value, "a Boolean");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ReadSingle() => BinaryPrimitives.ReadSingleLittleEndian(ReadRaw(sizeof(float)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ReadDouble() => BinaryPrimitives.ReadDoubleLittleEndian(ReadRaw(sizeof(double)));

    public ReadOnlySpan<byte> ReadBytes() => ReadRaw(ReadCount());

    [MethodImpl(MethodImplOptions.NoInlining)]
    public string ReadString()
    {
        var length = ReadRaw(ReadCount()).Length;
        return _text.Decode(_bytes.AsSpan(_position - length), length);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public string ReadString(RepeatedTexts earlier)
    {
        var length = ReadRaw(ReadCount()).Length;
        return earlier.Decode(_bytes.AsSpan(_position - length), length, ref _text);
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
        var count = ReadCount();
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

    /// <summary>A long that is nearly always one byte: a length or an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long ReadCount()
    {
        if (_position < _end && _bytes[_position] is var only && (only & 0x81) == 0)
        {
            _position++;
            return only >> 1;
        }

        return ReadLongerLong();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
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
