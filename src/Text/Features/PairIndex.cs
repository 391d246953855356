using System.Numerics;
using System.Runtime.CompilerServices;

namespace Weft.Text;

/// <summary>Numbers for pairs of numbers that are not negative, in one flat table, so that a look-up touches one cache line.</summary>
internal sealed class PairIndex
{
    private Entry[] _entries = new Entry[16];
    private int _shift = 60;
    private int _count;

    /// <summary>Replaces each first with the number of its pair, or with -1 if it has none.</summary>
    public void FindAll(Span<int> firsts, ReadOnlySpan<int> seconds)
    {
        // A first pass without branches brings all slots into the cache at once.
        var entries = _entries;
        for (var i = 0; i < firsts.Length; i++)
        {
            _ = Volatile.Read(ref entries[SlotOf(firsts[i], seconds[i])].Successor);
        }

        for (var i = 0; i < firsts.Length; i++)
        {
            firsts[i] = Locate(firsts[i], seconds[i]).Successor - 1;
        }
    }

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
        var slot = SlotOf(first, second);
        while (entries[slot].Successor != 0 && ((entries[slot].First ^ first) | (entries[slot].Second ^ second)) != 0)
        {
            slot = (slot + 1) & (entries.Length - 1);
        }

        return ref entries[slot];
    }

    private int SlotOf(int first, int second) =>
        (int)((((uint)first * 0x9E3779B97F4A7C15) + ((uint)second * 0xC2B2AE3D27D4EB4F)) >> _shift);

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

    private struct Entry(int first, int second, int successor)
    {
        public readonly int First = first;
        public readonly int Second = second;

        /// <summary>The number plus one, so that zeros are an empty slot.</summary>
        public int Successor = successor;
    }
}
