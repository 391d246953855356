namespace Weft.Learners;

/// <summary>For each of several contests, the first row that had the highest positive score.</summary>
internal sealed class RowPicks(int contests, FeatureSpace features) : IPartialResult<RowPicks>, IPortableResult
{
    private readonly (double Score, RowCopy? Row)[] _best = new (double, RowCopy?)[contests];

    public bool WouldWin(int contest, double score) => score > _best[contest].Score;

    public void Offer(int contest, double score, FeatureBlock block, int row)
    {
        if (WouldWin(contest, score))
        {
            _best[contest] = (score, RowCopy.Of(block, row));
        }
    }

    public void Save(StateWriter state)
    {
        state.Write("scores", Array.ConvertAll(_best, best => best.Score));
        RowCopy.Save([.. _best.Select(best => best.Row ?? new([], []))], state);
    }

    public void Load(StateReader state) =>
        state.ReadDoubles("scores").Zip(RowCopy.Load(state), (score, row) => (score, score > 0 ? row : null)).ToArray().CopyTo(_best, 0);

    public void Merge(RowPicks later)
    {
        for (var contest = 0; contest < _best.Length; contest++)
        {
            _best[contest] = WouldWin(contest, later._best[contest].Score) ? later._best[contest] : _best[contest];
        }
    }

    /// <summary>All features of each winner.</summary>
    public float[][] ToVectors() => [.. _best.Select(best => best.Row).OfType<RowCopy>().Select(row =>
    {
        var vector = new float[features.Count];
        row.CopyTo(vector);
        return vector;
    })];
}
