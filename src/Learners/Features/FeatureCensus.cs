namespace Weft.Learners;

/// <summary>How often each feature of an estimator's first input is missing, zero or something else.</summary>
internal sealed class FeatureCensus(int width) : IPartialResult<FeatureCensus>, IPortableResult
{
    private readonly (long Missing, long NonZero)[] _counts = new (long, long)[width];
    private long _rows;

    public static FeatureCensus Of(TrainingData data) => data.Partitions.Aggregate(
        () => new FeatureCensus(data.Inputs[0].Features.Count),
        (census, batch) => census.Add(batch.Features(0)),
        PassCost.PartitionsPerPartial(data.Partitions, data.Inputs[0].Features, batch => batch.Features(0)));

    public long Missing(int feature) => _counts[feature].Missing;

    public long NonZero(int feature) => _counts[feature].NonZero;

    public long Zeros(int feature) => _rows - Missing(feature) - NonZero(feature);

    public void Save(StateWriter state)
    {
        state.Write("rows", _rows);
        state.WriteRaw<(long, long)>("counts", _counts);
    }

    public void Load(StateReader state)
    {
        _rows = state.ReadInt64("rows");
        state.ReadRaw("counts", _counts.AsSpan());
    }

    public void Merge(FeatureCensus later)
    {
        _rows += later._rows;
        for (var feature = 0; feature < _counts.Length; feature++)
        {
            _counts[feature] = (Missing(feature) + later.Missing(feature), NonZero(feature) + later.NonZero(feature));
        }
    }

    private void Add(FeatureBlock block)
    {
        _rows += block.Count;
        for (var row = 0; row < block.Count; row++)
        {
            foreach (var (feature, value) in new RowEntries(block, row))
            {
                ref var counts = ref _counts[feature];
                counts.Missing += float.IsNaN(value) ? 1 : 0;
                counts.NonZero += Math.Abs(value) > 0 ? 1 : 0;
            }
        }
    }
}
