namespace Weft.Learners;

/// <summary>What a trainer learns: an immutable, thread-safe function from features to a fixed number of outputs.</summary>
/// <remarks>Implement <see cref="ISavable"/> too, if models that hold the predictor are to be saved.</remarks>
public abstract class Predictor(FeatureSpace features, IReadOnlyList<string> outputs)
{
    /// <summary>The features that it reads.</summary>
    public FeatureSpace Features { get; } = features;

    /// <summary>The names of its outputs: for a classifier, the classes, whose probabilities it gives.</summary>
    public IReadOnlyList<string> Outputs { get; } = outputs;

    internal int OutputCount { get; } = outputs.Count;

    /// <summary>The predictors inside this one, at any depth, for <see cref="Model{TInput, TResult}.Parts{TPart}"/> to find.</summary>
    protected internal virtual IEnumerable<object> Parts => [];

    /// <summary>Writes the outputs of each row, one row after another. A row's outputs must not depend on the other rows.</summary>
    /// <param name="rows">Features as in <see cref="Features"/>.</param>
    /// <param name="firstRow">The index of the first row in the whole data, for a <see cref="RowException"/>.</param>
    /// <param name="outputs">Room for every output of every row. It starts as zeros.</param>
    public abstract void Predict(FeatureBlock rows, long firstRow, Span<double> outputs);
}
