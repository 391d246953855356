using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Weft;

/// <summary>Unpacks what a <see cref="SpillWriter"/> wrote.</summary>
internal ref struct SpillReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public int ReadInt32() => MemoryMarshal.Read<int>(ReadRaw<byte>(sizeof(int)));

    public ReadOnlySpan<T> ReadRaw<T>(int count)
        where T : struct
    {
        var taken = _rest[..(count * Unsafe.SizeOf<T>())];
        _rest = _rest[taken.Length..];
        return MemoryMarshal.Cast<byte, T>(taken);
    }

    public void ReadSmall(scoped Span<int> numbers)
    {
        switch (ReadRaw<byte>(1)[0])
        {
            case 0:
                numbers.Clear();
                break;
            case 1:
                TensorPrimitives.ConvertTruncating(ReadRaw<byte>(numbers.Length), numbers);
                break;
            case 2:
                TensorPrimitives.ConvertTruncating(ReadRaw<ushort>(numbers.Length), numbers);
                break;
            default:
                ReadRaw<int>(numbers.Length).CopyTo(numbers);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRepeating<T>(scoped Span<T> values)
        where T : unmanaged
    {
        if (ReadInt32() is not (>= 0 and var count))
        {
            ReadRaw<T>(values.Length).CopyTo(values);
            return;
        }

        var palette = ReadRaw<T>(count);
        switch (ReadRaw<byte>(1)[0])
        {
            case 0:
                values.Fill(count == 0 ? default : palette[0]);
                break;
            case 1:
                var narrow = ReadRaw<byte>(values.Length);
                for (var i = 0; i < narrow.Length; i++)
                {
                    values[i] = palette[narrow[i]];
                }

                break;
            default:
                var wide = ReadRaw<ushort>(values.Length);
                for (var i = 0; i < wide.Length; i++)
                {
                    values[i] = palette[wide[i]];
                }

                break;
        }
    }
}
