namespace Weft.Learners;

/// <summary>Measures of how well scores order the rows.</summary>
internal static class Ranking
{
    /// <summary>The chance that a positive row outscores a negative one, a tie counting half. NaN without rows of both kinds.</summary>
    public static double Auc(int count, Func<int, double> scoreOf, Func<int, bool> isPositive)
    {
        var rows = Enumerable.Range(0, count);
        double[] scores = [.. rows.Select(scoreOf)];
        bool[] positive = [.. rows.Select(isPositive)];
        Array.Sort(scores, positive);

        double positives = 0, negatives = 0, wins = 0;
        for (int start = 0, end; start < count; start = end)
        {
            for (end = start + 1; end < count && scores[end] == scores[start];)
            {
                end++;
            }

            var tiedPositives = positive.AsSpan(start..end).Count(true);
            var tiedNegatives = end - start - tiedPositives;
            wins += tiedPositives * (negatives + (tiedNegatives / 2.0));
            positives += tiedPositives;
            negatives += tiedNegatives;
        }

        return wins / (positives * negatives);
    }
}
