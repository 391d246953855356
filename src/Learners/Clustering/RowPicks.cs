namespace Weft.Learners;

/// <summary>For each of several contests, the first row that had the highest positive score.</summary>
internal sealed class RowPicks(int contests) : IPartialResult<RowPicks>
{
    private readonly (double Score, FeatureBlock? Row)[] _best = new (double, FeatureBlock?)[contests];

    public bool WouldWin(int contest, double score) => score > _best[contest].Score;

    public void Offer(int contest, double score, FeatureBlock block, int row)
    {
        if (WouldWin(contest, score))
        {
            _best[contest] = (score, block.Select([row]));
        }
    }

    public void Merge(RowPicks later)
    {
        for (var contest = 0; contest < _best.Length; contest++)
        {
            _best[contest] = WouldWin(contest, later._best[contest].Score) ? later._best[contest] : _best[contest];
        }
    }

    /// <summary>All features of each winner.</summary>
    public float[][] ToVectors() => [.. _best.Select(best => best.Row).OfType<FeatureBlock>().Select(row =>
    {
        var vector = new float[row.Width];
        row.CopyRowTo(0, vector);
        return vector;
    })];
}
