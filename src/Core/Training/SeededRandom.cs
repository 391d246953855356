namespace Weft;

/// <summary>
/// Seeded random numbers (SplitMix64) that are the same on every machine and in every version. One thread at a time may draw.
/// </summary>
/// <remarks>Give each tree, partition or fold a <see cref="Split"/> of its own, so that results do not depend on the threads.</remarks>
public sealed class SeededRandom(long seed)
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private ulong _drawn;

    /// <summary>An independent stream. It depends on the seed and the index alone, not on what has been drawn.</summary>
    public SeededRandom Split(long index) => new((long)Mix(Mix((ulong)seed ^ Gamma) + Mix((ulong)index + 1)));

    /// <summary>64 random bits.</summary>
    public ulong NextBits() => Mix((ulong)seed + (++_drawn * Gamma));

    /// <summary>A number that is 0 or more and below 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    /// <summary>An integer that is 0 or more and below the bound.</summary>
    public int Next(int bound)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bound);
        return (int)Math.BigMul(NextBits(), (ulong)bound, out _);
    }

    /// <summary>Puts items in a random order.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    /// <summary>The integers from 0 to below the count, in a random order.</summary>
    public int[] Permutation(int count)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        Shuffle(order.AsSpan());
        return order;
    }

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
