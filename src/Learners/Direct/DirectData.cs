using System.Numerics;
using Weft.Numerics;

namespace Weft.Learners;

/// <summary>
/// The arguments of a direct call, as the rows of a pipeline: tuples of a vector, a target and a weight. The fitted model reads only
/// the vector, and so can start there.
/// </summary>
internal sealed class DirectData<T, TTarget>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly (NumericVector<T>, TTarget, double)[] _examples;

    public DirectData(IReadOnlyList<NumericVector<T>> rows, IReadOnlyList<TTarget> targets, IReadOnlyList<double>? weights)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(targets);
        if (typeof(T) != typeof(float) && typeof(T) != typeof(double))
        {
            throw new NotSupportedException("Trainers take vectors of float or double.");
        }

        if (targets.Count != rows.Count || (weights?.Count ?? rows.Count) != rows.Count)
        {
            var others = targets.Count != rows.Count ? $"{targets.Count} targets" : $"{weights?.Count} weights";
            throw new ArgumentException($"There are {rows.Count} rows, but {others}.");
        }

        DataType.TupleOf(DataType.Of<NumericVector<T>>(), DataType.Of<TTarget>(), DataType.Of<double>());
        _examples = [.. rows.Select((row, index) => (row, targets[index], weights?[index] ?? 1))];
    }

    public Model<NumericVector<T>, TResult> Fit<TResult>(
        IReadOnlyList<string>? featureNames, FitOptions? options,
        Func<Producer<FeatureVector>, Producer<TTarget>, NumericInput, Producer<TResult>> learn)
    {
        var example = new Placeholder<(NumericVector<T>, TTarget, double)>();
        var (vector, target, weight) = example;
        var features = new VectorFeaturesEstimator<T>(new("x", featureNames?.ToArray())).ApplyTo(vector);
        return OfVectors(Pipeline.Create(example, learn(features, target, weight)).Fit(_examples, options));
    }

    public Model<NumericVector<T>, TResult> Refit<TResult>(Model<NumericVector<T>, TResult> model, FitOptions? options)
    {
        ArgumentNullException.ThrowIfNull(model);
        return OfVectors(model.Provenance.Refit<(NumericVector<T>, TTarget, double), TResult>(_examples, options));
    }

    private static Model<NumericVector<T>, TResult> OfVectors<TResult>(Model<(NumericVector<T>, TTarget, double), TResult> model) =>
        model.StartingAt(example =>
        {
            var (vector, _, _) = example;
            return vector;
        });
}
