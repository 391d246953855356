namespace Weft.Learners;

/// <summary>Measures rows with a user's distance, and holds it to its range.</summary>
internal static class CustomCosts
{
    /// <summary>Writes the distances of some rows to every centroid. The user is not asked about one that is still unplaced.</summary>
    public static void Measure(
        this IDistance distance, FeatureBlock block, ReadOnlySpan<int> rows, float[][] centroids, float[] unplaced, Span<double> costs)
    {
        using var dense = new Scratch<float>(block.Width);
        for (var i = 0; i < rows.Length; i++)
        {
            block.CopyRowTo(rows[i], dense.Span);
            for (var cluster = 0; cluster < centroids.Length; cluster++)
            {
                var cost = centroids[cluster] == unplaced ? 0 : distance.Between(dense.Span, centroids[cluster]);

                // Costs are ranked by their bits, where −0 would not be equal to 0.
                costs[(i * centroids.Length) + cluster] = cost is >= 0 and <= float.MaxValue ? Math.Abs(cost) : throw new WeftException(
                    FormattableString.Invariant($"{distance.GetType().Name} gave the distance {cost}. Keep it from 0 to float.MaxValue."));
            }
        }
    }
}
