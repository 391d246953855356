namespace Weft.Learners;

/// <summary>What a trainer learns from: features, targets and weights, in partitions.</summary>
/// <typeparam name="TTarget">For classification <see cref="int"/>: each row's index into <see cref="Outputs"/>.</typeparam>
public sealed class TrainingSet<TTarget>
{
    internal TrainingSet(FeatureSpace features, IReadOnlyList<string> outputs, long rowCount, Partitioned<Examples<TTarget>> partitions)
    {
        (Features, Outputs, RowCount, Partitions) = (features, outputs, rowCount, partitions);
        TotalWeight = partitions.Aggregate(() => new Total(), static (total, examples) =>
        {
            foreach (var weight in examples.Weights)
            {
                total.Value += weight;
            }
        }).Value;
        if (TotalWeight == 0)
        {
            throw new WeftException("every row has weight 0, so there is nothing to learn from. Check the weights.");
        }
    }

    /// <summary>The features' names and layout.</summary>
    public FeatureSpace Features { get; }

    /// <summary>The names of what the predictor is to give for each row: for classification, the classes.</summary>
    public IReadOnlyList<string> Outputs { get; }

    /// <summary>The number of rows.</summary>
    public long RowCount { get; }

    /// <summary>The sum of the rows' weights, which is positive.</summary>
    public double TotalWeight { get; }

    /// <summary>The rows.</summary>
    public Partitioned<Examples<TTarget>> Partitions { get; }

    /// <summary>The threads, cancellation and progress of this training.</summary>
    public TrainingContext Context => Partitions.Context;
}
