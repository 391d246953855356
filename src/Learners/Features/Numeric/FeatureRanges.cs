using System.Numerics.Tensors;

namespace Weft.Learners;

/// <summary>The least and the greatest value of each feature of an estimator's first input.</summary>
internal sealed class FeatureRanges : IPartialResult<FeatureRanges>, IPortableResult
{
    private readonly float[] _least;
    private readonly float[] _greatest;
    private readonly long[] _stored;
    private long _sparseRows;

    private FeatureRanges(int width)
    {
        (_least, _greatest, _stored) = (new float[width], new float[width], new long[width]);
        Array.Fill(_least, float.NaN);
        Array.Fill(_greatest, float.NaN);
    }

    public static FeatureRanges Of(TrainingData data) => data.Partitions.Aggregate(
        () => new FeatureRanges(data.Inputs[0].Features.Count),
        (ranges, batch) => ranges.Add(batch.Features(0), batch.FirstRow),
        PassCost.PartitionsPerPartial(data.Partitions, data.Inputs[0].Features, batch => batch.Features(0)));

    /// <summary>Counts the zeros that sparse rows leave out. A feature that is always missing has the range 0 to 0.</summary>
    public (float Least, float Greatest) this[int feature] => _stored[feature] < _sparseRows || float.IsNaN(_least[feature])
        ? (float.MinNumber(_least[feature], 0), float.MaxNumber(_greatest[feature], 0))
        : (_least[feature], _greatest[feature]);

    public void Save(StateWriter state)
    {
        state.Write("sparseRows", _sparseRows);
        state.Write("least", _least);
        state.Write("greatest", _greatest);
        state.WriteRaw<long>("stored", _stored);
    }

    public void Load(StateReader state)
    {
        _sparseRows = state.ReadInt64("sparseRows");
        Include(state.ReadSingles("least"), state.ReadSingles("greatest"));
        state.ReadRaw("stored", _stored.AsSpan());
    }

    public void Merge(FeatureRanges later)
    {
        _sparseRows += later._sparseRows;
        TensorPrimitives.Add<long>(_stored, later._stored, _stored);
        Include(later._least, later._greatest);
    }

    private void Include(ReadOnlySpan<float> least, ReadOnlySpan<float> greatest)
    {
        TensorPrimitives.MinNumber(_least, least, _least);
        TensorPrimitives.MaxNumber(_greatest, greatest, _greatest);
    }

    private void Add(FeatureBlock block, long firstRow)
    {
        FiniteFeatures.RefuseInfinite(block, firstRow);
        if (!block.IsSparse)
        {
            for (var row = 0; row < block.Count; row++)
            {
                Include(block.RowValues(row), block.RowValues(row));
            }

            return;
        }

        _sparseRows += block.Count;
        var values = block.Values;
        var indices = block.Indices;
        for (var i = 0; i < indices.Length; i++)
        {
            var feature = indices[i];
            _stored[feature]++;
            _least[feature] = float.MinNumber(_least[feature], values[i]);
            _greatest[feature] = float.MaxNumber(_greatest[feature], values[i]);
        }
    }
}
