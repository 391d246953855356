using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;

namespace Weft.Text;

/// <summary>Steps through the n-grams of a row as 64-bit hashes, by their start and then by their length.</summary>
internal ref struct NgramHashes
{
    private readonly NgramShape _shape;
    private PooledList<ulong> _units;

    public NgramHashes(NgramUnits units, NgramShape shape, Span<ulong> scratch)
    {
        _shape = shape;
        _units = new(scratch);
        foreach (var unit in units)
        {
            _units.Add(XxHash3.HashToUInt64(MemoryMarshal.AsBytes(unit)));
        }
    }

    public int Start { get; private set; }

    public int Length { get; private set; }

    public ulong Hash { get; private set; }

    public bool MoveNext()
    {
        do
        {
            if (Length == _shape.MaxLength || Start + Length == _units.Count)
            {
                (Start, Length, Hash) = (Start + 1, 0, 0);
            }

            if (Start >= _units.Count)
            {
                return false;
            }

            Hash = (BitOperations.RotateLeft(Hash, 31) ^ _units.Span[Start + Length++]) * 0x9E3779B97F4A7C15;
        }
        while (Length < _shape.MinLength);
        return true;
    }

    public readonly void Dispose() => _units.Dispose();
}
