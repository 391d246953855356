using System.Numerics;
using System.Runtime.CompilerServices;

namespace Weft.Text;

/// <summary>Numbers for pairs of numbers that are not negative, in one flat table, so that a look-up touches one cache line.</summary>
internal sealed class PairIndex
{
    private Entry[] _entries = new Entry[16];
    private int _shift = 60;
    private int _count;

    /// <summary>The number of the pair, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int first, int second) => Locate(first, second).Successor - 1;

    /// <summary>The number of the pair, which gets the offered one if it had none.</summary>
    public int FindOrAdd(int first, int second, int offered)
    {
        ref var entry = ref Locate(first, second);
        if (entry.Successor != 0)
        {
            return entry.Successor - 1;
        }

        entry = new(first, second, offered + 1);
        if (++_count > _entries.Length / 2)
        {
            Grow();
        }

        return offered;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Locate(int first, int second)
    {
        var entries = _entries;
        var slot = (int)((((uint)first * 0x9E3779B97F4A7C15) + ((uint)second * 0xC2B2AE3D27D4EB4F)) >> _shift);
        while (entries[slot].Successor != 0 && ((entries[slot].First ^ first) | (entries[slot].Second ^ second)) != 0)
        {
            slot = (slot + 1) & (entries.Length - 1);
        }

        return ref entries[slot];
    }

    private void Grow()
    {
        var old = _entries;
        _entries = new Entry[checked(2 * old.Length)];
        _shift = 64 - BitOperations.Log2((uint)_entries.Length);
        foreach (var entry in old)
        {
            if (entry.Successor != 0)
            {
                Locate(entry.First, entry.Second) = entry;
            }
        }
    }

    /// <summary>It holds the number plus one, so that zeros are an empty slot.</summary>
    private readonly record struct Entry(int First, int Second, int Successor);
}
