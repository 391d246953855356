using System.Numerics;

namespace Weft.Learners;

/// <summary>Where to cut one column of numbers. Every edge is one of its values, and begins a bucket.</summary>
internal static class Quantiles
{
    /// <summary>Up to so many values are all looked at. Of more, about so many are.</summary>
    public const int SampleSize = 200_000;

    /// <summary>A row's place in a shuffle, from 0 to 1. It depends on neither the threads nor any period in the data.</summary>
    public static double Lot(long row) => (StableHash.OfIndex(row) >> 11) / (double)(1L << 53);

    public static bool IsSampled(double lot, long values) => lot * values < SampleSize;

    public static int BucketOf<T>(ReadOnlySpan<T> edges, T value)
        where T : IComparisonOperators<T, T, bool>
    {
        var (low, high) = (0, edges.Length);
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = edges[middle] <= value ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The ascending edges for the sorted values and so many zeros beside them.</summary>
    public static T[] Edges<T>(ReadOnlySpan<T> sorted, long zeros, int buckets)
        where T : INumber<T>
    {
        var column = new Column<T>(sorted, zeros);
        List<T> edges = [];
        for (var rank = column.Count == 0 ? 0 : column.RankAbove(column[0]); rank < column.Count && edges.Count < buckets;)
        {
            edges.Add(column[rank]);
            rank = column.RankAbove(column[rank]);
        }

        if (edges.Count < buckets)
        {
            return [.. edges];
        }

        edges.Clear();
        var previous = column[0];
        for (var k = 1; k < buckets; k++)
        {
            var rank = (((column.Count - 1) * k) + buckets - 1) / buckets;
            var quantile = column[rank];

            // A value that spans two quantiles gets a bucket to itself, or a mostly constant feature would not be cut at all.
            rank = quantile == previous ? column.RankAbove(quantile) : rank;
            if (rank < column.Count && (edges.Count == 0 || column[rank] > edges[^1]))
            {
                edges.Add(column[rank]);
            }

            previous = quantile;
        }

        return [.. edges];
    }

    /// <summary>Sorted values, read as if the zeros were among them.</summary>
    private readonly ref struct Column<T>(ReadOnlySpan<T> sorted, long zeros)
        where T : INumber<T>
    {
        private readonly ReadOnlySpan<T> _sorted = sorted;
        private readonly int _beforeZeros = BucketOf(sorted, T.Zero);

        public long Count => _sorted.Length + zeros;

        public T this[long rank] =>
            rank < _beforeZeros ? _sorted[(int)rank] : rank < _beforeZeros + zeros ? T.Zero : _sorted[(int)(rank - zeros)];

        public long RankAbove(T value) => BucketOf(_sorted, value) + (value >= T.Zero ? zeros : 0);
    }
}
