namespace Weft.Learners;

/// <summary>The mean and variance of each feature, over the rows where it is not missing.</summary>
internal sealed class FeatureMoments : IPartialResult<FeatureMoments>, IPortableResult
{
    private readonly Sums[] _sums;
    private long _rows;

    private FeatureMoments(int width) => _sums = new Sums[width];

    /// <summary>One pass. An infinite value is refused, since it leaves no mean to speak of.</summary>
    public static FeatureMoments Of<TPartition>(
        Partitioned<TPartition> partitions, FeatureSpace features, Func<TPartition, (FeatureBlock Block, long FirstRow)> blockOf) =>
        partitions.Aggregate(
            () => new FeatureMoments(features.Count),
            (moments, partition) => moments.Add(blockOf(partition)),
            PassCost.PartitionsPerPartial(partitions, features, partition => blockOf(partition).Block));

    /// <summary>The moments of an estimator's first input.</summary>
    public static FeatureMoments Of(TrainingData data) =>
        Of(data.Partitions, data.Inputs[0].Features, batch => (batch.Features(0), batch.FirstRow));

    /// <summary>The mean, or 0 for a feature that is always missing.</summary>
    public double Mean(int feature) => WithImplicitZeros(feature).Mean;

    /// <summary>The variance, divided by n.</summary>
    public double Variance(int feature) => WithImplicitZeros(feature).Variance;

    public void Save(StateWriter state)
    {
        state.Write("rows", _rows);
        state.WriteRaw<Sums>("sums", _sums);
    }

    public void Load(StateReader state)
    {
        _rows = state.ReadInt64("rows");
        state.ReadRaw("sums", _sums.AsSpan());
    }

    public void Merge(FeatureMoments later)
    {
        _rows += later._rows;
        for (var feature = 0; feature < _sums.Length; feature++)
        {
            _sums[feature].Merge(later._sums[feature]);
        }
    }

    private Sums WithImplicitZeros(int feature)
    {
        var sums = _sums[feature];
        sums.Merge(new Sums { Count = _rows - sums.Count - sums.Missing });
        return sums;
    }

    private void Add((FeatureBlock Block, long FirstRow) partition)
    {
        var block = partition.Block;
        FiniteFeatures.RefuseInfinite(block, partition.FirstRow);
        _rows += block.Count;
        var values = block.Values;
        var indices = block.Indices;
        for (var i = 0; i < indices.Length; i++)
        {
            _sums[indices[i]].Add(values[i]);
        }

        for (var row = 0; row < block.Count && !block.IsSparse; row++)
        {
            values = block.RowValues(row);
            for (var feature = 0; feature < values.Length; feature++)
            {
                _sums[feature].Add(values[feature]);
            }
        }
    }

    /// <summary>Sums of distances from the first value, which keeps a large mean from cancelling a small variance.</summary>
    private struct Sums
    {
        public long Count;
        public long Missing;
        private double _origin;
        private double _sum;
        private double _squares;

        public readonly double Mean => Count == 0 ? 0 : _origin + (_sum / Count);

        public readonly double Variance => Count == 0 ? 0 : Math.Max(0, (_squares - (_sum * _sum / Count)) / Count);

        public void Add(float value)
        {
            if (float.IsNaN(value))
            {
                Missing++;
                return;
            }

            if (Count++ == 0)
            {
                _origin = value;
            }

            var distance = value - _origin;
            _sum += distance;
            _squares += distance * distance;
        }

        public void Merge(in Sums other)
        {
            _origin = Count == 0 ? other._origin : _origin;
            var shift = other._origin - _origin;
            _squares += other._squares + (shift * ((2 * other._sum) + (other.Count * shift)));
            _sum += other._sum + (other.Count * shift);
            Count += other.Count;
            Missing += other.Missing;
        }
    }
}
