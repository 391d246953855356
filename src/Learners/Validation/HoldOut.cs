namespace Weft.Learners;

/// <summary>Chooses the test rows of a single split.</summary>
internal static class HoldOut
{
    public static bool[] Draw(RowKeys keys, double share, SeededRandom random) =>
        keys.Groups is { } groups ? DrawGroups(keys, [.. groups], share, random) : DrawRows(keys, share, random);

    private static bool[] DrawRows(RowKeys keys, double share, SeededRandom random)
    {
        var (sizes, count) = (keys.StratumSizes, keys.Strata.Length);
        var wanted = Math.Clamp((long)Math.Round(share * count), 1, count - 1);
        var quotas = Array.ConvertAll(sizes, size => (int)(wanted * size / count));

        // What rounding down left over goes to the largest remainders, and last to a stratum that training would then lack.
        int[] roundedUp = [.. random.Permutation(sizes.Length)
            .OrderBy(stratum => quotas[stratum] + 1 == sizes[stratum]).ThenByDescending(stratum => wanted * sizes[stratum] % count)
            .Take((int)wanted - quotas.Sum())];
        foreach (var stratum in roundedUp)
        {
            quotas[stratum]++;
        }

        var isTest = new bool[count];
        foreach (var row in random.Permutation(count))
        {
            isTest[row] = quotas[keys.Strata[row]]-- > 0;
        }

        return isTest;
    }

    /// <summary>Takes, in random order, each group that brings the strata of the test rows nearer to their quotas.</summary>
    private static bool[] DrawGroups(RowKeys keys, int[][] groups, double share, SeededRandom random)
    {
        random.Shuffle(groups.AsSpan());
        var lacking = Array.ConvertAll(keys.StratumSizes, size => share * size);
        var taken = new List<int[]>();
        foreach (var group in groups)
        {
            // The change in the sum of lacking² / size.
            var strata = keys.StrataOf(group);
            var change = strata.Sum(part => part.Value * (part.Value - (2 * lacking[part.Key])) / keys.StratumSizes[part.Key]);
            if (change < 0 && taken.Count < groups.Length - 1)
            {
                taken.Add(group);
                Array.ForEach(strata, part => lacking[part.Key] -= part.Value);
            }
        }

        var isTest = new bool[keys.Strata.Length];
        foreach (var row in taken.DefaultIfEmpty(groups.MinBy(group => group.Length)!).SelectMany(group => group))
        {
            isTest[row] = true;
        }

        return isTest;
    }
}
