using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>A row's nearest centroid, its cost, and the next lowest cost.</summary>
internal readonly record struct Nearest(int Cluster, double Least, double Second);

/// <summary>Finds the two nearest centroids of training rows.</summary>
[SkipLocalsInit]
internal static class NearestSearch
{
    /// <summary>
    /// Up to this width, a vector holds one feature of several rows, so that choosing the nearest is done by vectors too.
    /// </summary>
    public const int MaxNarrowWidth = 64;

    private const int Vectors = 4;

    private static int RowsAtOnce => Vectors * Vector<float>.Count;

    public static void Find(CentroidTable centroids, FeatureBlock block, ReadOnlySpan<int> rows, Span<Nearest> found)
    {
        if (block.Width > MaxNarrowWidth || centroids.Distance.Kind is not (KMeansDistance.Euclidean or KMeansDistance.L1))
        {
            FindOneByOne(centroids, block, rows, found);
            return;
        }

        for (var first = 0; first < rows.Length; first += RowsAtOnce)
        {
            var some = rows[first..Math.Min(rows.Length, first + RowsAtOnce)];
            if (centroids.Distance.Kind == KMeansDistance.L1)
            {
                FindNarrow<AbsoluteTerm>(centroids, block, some, found[first..]);
            }
            else
            {
                FindNarrow<SquaredTerm>(centroids, block, some, found[first..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindNarrow<TTerm>(CentroidTable centroids, FeatureBlock block, ReadOnlySpan<int> rows, Span<Nearest> found)
        where TTerm : struct, IDistanceTerm
    {
        Span<Four> features = stackalloc Four[block.Width];
        Transpose(block, rows, MemoryMarshal.Cast<Four, float>(features));
        Four least = default, second = default, nearest = default;
        ((Span<Vector<float>>)least).Fill(new(float.PositiveInfinity));
        second = least;
        for (var cluster = 0; cluster < centroids.Count; cluster++)
        {
            var centroid = centroids[cluster].AsSpan(0, features.Length);
            Vector<float> a = default, b = default, c = default, d = default;
            for (var feature = 0; feature < features.Length; feature++)
            {
                var value = new Vector<float>(centroid[feature]);
                ref var own = ref features[feature];
                (a, b) = (TTerm.Add(a, value - own[0]), TTerm.Add(b, value - own[1]));
                (c, d) = (TTerm.Add(c, value - own[2]), TTerm.Add(d, value - own[3]));
            }

            var number = new Vector<int>(cluster).As<int, float>();
            Rank(a, number, ref least[0], ref second[0], ref nearest[0]);
            Rank(b, number, ref least[1], ref second[1], ref nearest[1]);
            Rank(c, number, ref least[2], ref second[2], ref nearest[2]);
            Rank(d, number, ref least[3], ref second[3], ref nearest[3]);
        }

        var leasts = MemoryMarshal.Cast<Vector<float>, float>(least);
        var seconds = MemoryMarshal.Cast<Vector<float>, float>(second);
        var clusters = MemoryMarshal.Cast<Vector<float>, int>(nearest);
        for (var i = 0; i < rows.Length; i++)
        {
            found[i] = new(clusters[i], leasts[i], seconds[i]);
            if (!(leasts[i] >= CentroidTable.LeastSafeSum && seconds[i] <= float.MaxValue))
            {
                FindOneByOne(centroids, block, rows.Slice(i, 1), found[i..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rank(
        Vector<float> cost, Vector<float> cluster, ref Vector<float> least, ref Vector<float> second, ref Vector<float> nearest)
    {
        nearest = Vector.ConditionalSelect(Vector.LessThan(cost, least), cluster, nearest);
        second = Vector.MinNative(second, Vector.MaxNative(cost, least));
        least = Vector.MinNative(least, cost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(FeatureBlock block, ReadOnlySpan<int> rows, Span<float> byFeature)
    {
        byFeature.Clear();
        for (var i = 0; i < rows.Length; i++)
        {
            var values = block.RowValues(rows[i]);
            var indices = block.RowIndices(rows[i]);
            for (var j = 0; j < indices.Length; j++)
            {
                byFeature[(indices[j] * RowsAtOnce) + i] = values[j];
            }

            for (int j = indices.Length, place = i; j < values.Length; j++, place += RowsAtOnce)
            {
                byFeature[place] = values[j];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindOneByOne(CentroidTable centroids, FeatureBlock block, ReadOnlySpan<int> rows, Span<Nearest> found)
    {
        using var costs = new Scratch<double>(rows.Length * centroids.Count);
        centroids.Measure(block, rows, costs.Span);
        for (var i = 0; i < rows.Length; i++)
        {
            // Costs are not negative, so their bits rank as they do, and integers compare without branches.
            var bits = MemoryMarshal.Cast<double, long>(costs.Span.Slice(i * centroids.Count, centroids.Count));
            var (least, second) = (bits[0], BitConverter.DoubleToInt64Bits(double.PositiveInfinity));
            var nearest = 0;
            for (var cluster = 1; cluster < bits.Length; cluster++)
            {
                var below = (bits[cluster] - least) >> 63;
                var swap = (bits[cluster] ^ least) & below;
                var loser = bits[cluster] ^ swap;
                least ^= swap;
                nearest ^= (nearest ^ cluster) & (int)below;
                second ^= (second ^ loser) & ((loser - second) >> 63);
            }

            found[i] = new(nearest, BitConverter.Int64BitsToDouble(least), BitConverter.Int64BitsToDouble(second));
        }
    }

    [InlineArray(Vectors)]
    private struct Four
    {
        private Vector<float> _first;
    }
}
