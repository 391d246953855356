namespace Weft.Learners;

/// <summary>Chooses the fold of each row. No fold stays empty, given as many rows or groups as folds.</summary>
internal static class FoldDeal
{
    public static int[] Deal(RowKeys keys, int folds, SeededRandom random, CancellationToken cancellation) =>
        keys.Groups is { } groups ? DealGroups(keys, [.. groups], folds, random, cancellation) : DealRows(keys, folds, random);

    /// <summary>Deals one stratum after another around the folds, so that sizes and each stratum's counts differ by at most 1.</summary>
    private static int[] DealRows(RowKeys keys, int folds, SeededRandom random)
    {
        var nextTurn = new int[keys.StratumSizes.Length];
        var dealt = 0;
        foreach (var stratum in random.Permutation(nextTurn.Length))
        {
            (nextTurn[stratum], dealt) = (dealt, dealt + keys.StratumSizes[stratum]);
        }

        var foldOfRow = new int[dealt];
        foreach (var row in random.Permutation(dealt))
        {
            foldOfRow[row] = nextTurn[keys.Strata[row]]++ % folds;
        }

        return foldOfRow;
    }

    /// <summary>Puts each group, the largest first, in the fold that has least of its strata, and of such folds in the smallest.</summary>
    private static int[] DealGroups(RowKeys keys, int[][] groups, int folds, SeededRandom random, CancellationToken cancellation)
    {
        random.Shuffle(groups.AsSpan());
        var (foldOfRow, sizes) = (new int[keys.Strata.Length], new int[folds]);
        var held = new Dictionary<(int Fold, int Stratum), double>();
        foreach (var group in groups.OrderByDescending(group => group.Length))
        {
            cancellation.ThrowIfCancellationRequested();
            var strata = keys.StrataOf(group);
            var best = Enumerable.Range(0, folds)
                .MinBy(fold => (strata.Sum(part => part.Value * held.GetValueOrDefault((fold, part.Key))), sizes[fold]));
            foreach (var (stratum, count) in strata)
            {
                held[(best, stratum)] = held.GetValueOrDefault((best, stratum)) + ((double)count / keys.StratumSizes[stratum]);
            }

            sizes[best] += group.Length;
            Array.ForEach(group, row => foldOfRow[row] = best);
        }

        return foldOfRow;
    }
}
