namespace Weft.Learners;

/// <summary>How alike two ways of grouping the same rows are.</summary>
internal sealed class Agreement
{
    /// <param name="cells">The number of rows in each pair of a group and a cluster that has any.</param>
    public Agreement(Dictionary<(int Group, int Cluster), long> cells)
    {
        long[] groups = [.. cells.AggregateBy(cell => cell.Key.Group, 0L, (sum, cell) => sum + cell.Value).Select(sum => sum.Value)];
        long[] clusters = [.. cells.AggregateBy(cell => cell.Key.Cluster, 0L, (sum, cell) => sum + cell.Value).Select(sum => sum.Value)];
        if (cells.Count == groups.Length && cells.Count == clusters.Length)
        {
            // They are the same grouping, which includes every case where the formulas divide 0 by 0.
            AdjustedRand = NormalizedMutualInformation = AdjustedMutualInformation = 1;
            return;
        }

        var rows = groups.Sum();
        var (inGroups, inClusters) = (groups.Sum(Pairs), clusters.Sum(Pairs));
        var byChance = inGroups * (inClusters / Pairs(rows));
        AdjustedRand = (cells.Values.Sum(Pairs) - byChance) / (((inGroups + inClusters) / 2) - byChance);

        var meanEntropy = (Entropy(groups, rows) + Entropy(clusters, rows)) / 2;
        var information = Math.Max(0, (2 * meanEntropy) - Entropy(cells.Values, rows));
        var expected = groups.CountBy(size => size).Sum(group => clusters.CountBy(size => size).Sum(
            cluster => (double)group.Value * cluster.Value * ExpectedInformation(group.Key, cluster.Key, rows)));
        NormalizedMutualInformation = information / meanEntropy;
        AdjustedMutualInformation = (information - expected) / (meanEntropy - expected);
    }

    public double AdjustedRand { get; }

    public double NormalizedMutualInformation { get; }

    public double AdjustedMutualInformation { get; }

    private static double Pairs(long count) => count * (count - 1.0) / 2;

    private static double Entropy(IEnumerable<long> sizes, double rows) => -sizes.Sum(size => size / rows * Math.Log(size / rows));

    /// <summary>What a group and a cluster of these sizes add to the mutual information when rows are dealt at random.</summary>
    /// <remarks>
    /// Their overlap is hypergeometric. Its chances are walked outward from the likeliest by their ratios, which needs no factorials
    /// and stops once they are negligible.
    /// </remarks>
    private static double ExpectedInformation(double group, double cluster, double rows)
    {
        const double Negligible = 1e-20;
        var likeliest = Math.Floor((group + 1) * (cluster + 1) / (rows + 2));
        var neither = rows - group - cluster;
        double chances = 0, sum = 0;
        for (double overlap = likeliest, chance = 1; chance > Negligible; overlap++)
        {
            Add(overlap, chance);
            chance *= (group - overlap) * (cluster - overlap) / ((overlap + 1) * (neither + overlap + 1));
        }

        for (double overlap = likeliest, chance = 1; chance > Negligible; overlap--)
        {
            chance *= overlap * (neither + overlap) / ((group - overlap + 1) * (cluster - overlap + 1));
            Add(overlap - 1, chance);
        }

        return sum / chances;

        void Add(double overlap, double chance)
        {
            chances += chance;
            sum += overlap > 0 ? chance * overlap / rows * Math.Log(rows * overlap / (group * cluster)) : 0;
        }
    }
}
