namespace Weft.Reports;

/// <summary>The ROC and precision-recall curves of some scores. Without positives, or ROC without negatives, they are empty.</summary>
internal sealed class RankingCurves
{
    private readonly List<Point> _roc = [];
    private readonly List<Point> _precisionRecall = [];

    /// <summary>Reads the scores twice and sorts only the positives, which are few among many classes. NaN is left out.</summary>
    public RankingCurves(IEnumerable<(double Score, bool IsPositive)> cases, double tolerance)
    {
        var levels = cases.Where(each => each.IsPositive && !double.IsNaN(each.Score)).CountBy(each => each.Score)
            .OrderBy(level => level.Key).ToArray();
        var thresholds = Array.ConvertAll(levels, level => level.Key);

        // The negatives that tie with each threshold, and those between it and the next higher one.
        var (tied, above, negatives) = (new int[levels.Length], new int[levels.Length], 0.0);
        foreach (var (score, _) in cases.Where(each => !each.IsPositive && !double.IsNaN(each.Score)))
        {
            negatives++;
            var place = Array.BinarySearch(thresholds, score);
            if (place >= 0)
            {
                tied[place]++;
            }
            else if (~place > 0)
            {
                above[~place - 1]++;
            }
        }

        double positives = levels.Sum(level => level.Value), found = 0, mistaken = 0, wins = 0, precisions = 0;
        _roc.Add(new(0, 0));
        for (var level = levels.Length - 1; level >= 0; level--)
        {
            var (gained, before) = (levels[level].Value, found / positives);
            mistaken += above[level];
            _roc.Add(new(mistaken / negatives, before));
            wins += gained * (negatives - mistaken - (tied[level] / 2.0));
            (found, mistaken) = (found + gained, mistaken + tied[level]);
            _roc.Add(new(mistaken / negatives, found / positives));

            // Steps, since precision does not run straight from one threshold to the next.
            var precision = found / (found + mistaken);
            precisions += gained * precision;
            _precisionRecall.AddRange(new Point(before, precision), new Point(found / positives, precision));
        }

        _roc.Add(new(1, 1));
        _roc = positives * negatives > 0 ? Thin(_roc, tolerance) : [];
        _precisionRecall = Thin(_precisionRecall, tolerance);
        (Auc, AveragePrecision, Prevalence) = (wins / (positives * negatives), precisions / positives, positives / (positives + negatives));
    }

    public IReadOnlyList<Point> Roc => _roc;

    public IReadOnlyList<Point> PrecisionRecall => _precisionRecall;

    public double Auc { get; }

    public double AveragePrecision { get; }

    /// <summary>The share of positives, which is the precision of guessing.</summary>
    public double Prevalence { get; }

    /// <summary>Keeps both ends, and enough points that every other one is within the tolerance of one that is kept.</summary>
    private static List<Point> Thin(List<Point> points, double tolerance)
    {
        List<Point> kept = [.. points.Take(1)];
        for (var i = 1; i < points.Count; i++)
        {
            if (i == points.Count - 1 || (points[i] != kept[^1] && (IsFar(points[i]) || IsFar(points[i + 1]))))
            {
                kept.Add(points[i]);
            }
        }

        return kept;

        bool IsFar(Point point) => Math.Abs(point.X - kept[^1].X) + Math.Abs(point.Y - kept[^1].Y) > tolerance;
    }
}
