using Weft.Numerics;

namespace Weft.Learners.Tests;

internal static class Points
{
    /// <summary>Three blobs of 30 points, whose best clustering any k-means finds.</summary>
    public static float[][] Blobs { get; } = [.. Enumerable.Range(0, 90).Select(
        i => new[] { (i % 3 * 4) + (i * 7 % 11 / 4f), (i % 3 == 1 ? 5 : 0) + (i * 5 % 13 / 4f), i * 3 % 7 / 2f })];

    /// <summary>Points without clear clusters, on which k-means needs many iterations. A third of the values are zeros.</summary>
    public static float[][] Cloud(int count, int width, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(
            _ => Enumerable.Range(0, width).Select(_ => random.Next(3) == 0 ? 0 : (4 * random.NextSingle()) - 1).ToArray())];
    }

    public static NumericVector<float>[] ToVectors(this IEnumerable<float[]> points, bool isSparse = false) =>
        [.. points.Select(point => DenseVector.Create<float>(point))
            .Select(vector => isSparse ? vector.Sparsify(0) : (NumericVector<float>)vector)];
}
