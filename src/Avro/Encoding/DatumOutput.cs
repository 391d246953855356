using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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

    /// <summary>Writes the Avro primitive whose own C# type this is, or the nullable form of. Only one branch is compiled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WritePrimitive<T>(T value)
    {
        if (!typeof(T).IsValueType)
        {
            WriteString((string)(object)value!);
        }
        else if (typeof(T) == typeof(long) || typeof(T) == typeof(long?))
        {
            WriteLong(ValueOf<T, long>(value));
        }
        else if (typeof(T) == typeof(int) || typeof(T) == typeof(int?))
        {
            WriteLong(ValueOf<T, int>(value));
        }
        else if (typeof(T) == typeof(double) || typeof(T) == typeof(double?))
        {
            WriteDouble(ValueOf<T, double>(value));
        }
        else if (typeof(T) == typeof(float) || typeof(T) == typeof(float?))
        {
            WriteSingle(ValueOf<T, float>(value));
        }
        else
        {
            WriteBoolean(ValueOf<T, bool>(value));
        }
    }

    /// <summary>Writes up to eight bytes at once, since a branch for each would be mispredicted whenever values vary in size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteLong(long value)
    {
        var bits = (ulong)((value << 1) ^ (value >> 63));
        if (bits >= 1UL << 56)
        {
            WriteLongerLong(bits);
            return;
        }

        bits = ((bits & 0x00FFFFFFF0000000) << 4) | (bits & 0x000000000FFFFFFF);
        bits = ((bits & 0x0FFFC0000FFFC000) << 2) | (bits & 0x00003FFF00003FFF);
        bits = ((bits & 0x3F803F803F803F80) << 1) | (bits & 0x007F007F007F007F);
        var last = BitOperations.Log2(bits) >> 3;
        BinaryPrimitives.WriteUInt64LittleEndian(Room(sizeof(ulong)), bits | (0x8080808080808080 & ((1UL << (8 * last)) - 1)));
        Length += last + 1;
    }

    /// <summary>A long that is nearly always one byte: a length or an index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteCount(int count)
    {
        if ((uint)count < 0x40)
        {
            Take(1)[0] = (byte)(count << 1);
        }
        else
        {
            WriteLongerLong((ulong)(((long)count << 1) ^ (count >> 31)));
        }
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
        WriteCount(text.Length);
        if (TryNarrow(text, Take(text.Length)))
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
    private static TValue ValueOf<T, TValue>(T value)
        where TValue : struct =>
        typeof(T) == typeof(TValue) ? Unsafe.BitCast<T, TValue>(value) : Unsafe.BitCast<T, TValue?>(value).GetValueOrDefault();

    /// <summary>Copies ASCII. The library has no vectors for short text; here four runs of eight characters overlap to cover it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryNarrow(ReadOnlySpan<char> text, Span<byte> bytes)
    {
        if (text.Length is < 8 or > 32)
        {
            return Ascii.FromUtf16(text, bytes, out _) == OperationStatus.Done;
        }

        var units = MemoryMarshal.Cast<char, ushort>(text);
        var last = text.Length - 8;
        var step = (last + 2) / 3;
        var all = Narrow(units, bytes, 0) | Narrow(units, bytes, step) | Narrow(units, bytes, last - step) | Narrow(units, bytes, last);
        return Vector128.LessThanAll(all, Vector128.Create((ushort)0x80));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Narrow(ReadOnlySpan<ushort> units, Span<byte> bytes, int at)
    {
        var run = Vector128.Create(units.Slice(at, 8));
        MemoryMarshal.Write(bytes.Slice(at, 8), Vector128.Narrow(run, run).AsUInt64().ToScalar());
        return run;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteLongerLong(ulong bits)
    {
        var room = Room(MaxVarintLength);
        var length = 0;
        for (; bits >= 0x80; bits >>= 7)
        {
            room[length++] = (byte)(bits | 0x80);
        }

        room[length] = (byte)bits;
        Length += length + 1;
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
