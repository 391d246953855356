namespace Weft;

/// <summary>What an <see cref="Estimator{TResult}"/> learns from: the values of its inputs for every training row.</summary>
public sealed class TrainingData
{
    internal TrainingData(StepInputs inputs, long rowCount, Partitioned<Batch> partitions) =>
        (Inputs, RowCount, Partitions) = (inputs, rowCount, partitions);

    /// <summary>The inputs' names, types and features.</summary>
    public StepInputs Inputs { get; }

    /// <summary>The number of rows, at least one.</summary>
    public long RowCount { get; }

    /// <summary>The rows. These batches do not change, and are never reused for other rows.</summary>
    public Partitioned<Batch> Partitions { get; }
}
