using System.Numerics;
using Weft.Numerics;

namespace Weft.Learners;

/// <summary>
/// Trains on vectors, or on the rows of a matrix, without a pipeline. The result is an ordinary model of one vector, which can be saved
/// and has provenance. Each call advances the trainer's <see cref="Trainer.InvocationCount"/>.
/// </summary>
public static class DirectTraining
{
    /// <summary>Learns to predict each row's label.</summary>
    /// <param name="trainer">The algorithm.</param>
    /// <param name="rows">Vectors of one size, or a matrix. The features are sparse if the first row is.</param>
    /// <param name="labels">One for each row.</param>
    /// <param name="weights">How much each row counts.</param>
    /// <param name="featureNames">What the elements are called: by default x[0], x[1] and so on.</param>
    /// <param name="options">Threads, cancellation and progress.</param>
    public static Model<NumericVector<T>, Classification<TLabel>> TrainClassifier<T, TLabel>(
        this IClassificationTrainer trainer, IReadOnlyList<NumericVector<T>> rows, IReadOnlyList<TLabel> labels,
        IReadOnlyList<double>? weights = null, IReadOnlyList<string>? featureNames = null, FitOptions? options = null)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLabel : notnull =>
        new DirectData<T, TLabel>(rows, labels, weights).Fit(featureNames, options, (features, label, weight) =>
            new ClassifyEstimator<TLabel>(Invoke(trainer), new()).ApplyTo(RowWeights.Append([features, label], weight)));

    /// <summary>Learns to predict each row's target. The other arguments are as for <see cref="TrainClassifier"/>.</summary>
    public static Model<NumericVector<T>, double> TrainRegressor<T>(
        this IRegressionTrainer trainer, IReadOnlyList<NumericVector<T>> rows, IReadOnlyList<double> targets,
        IReadOnlyList<double>? weights = null, IReadOnlyList<string>? featureNames = null, FitOptions? options = null)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        new DirectData<T, double>(rows, targets, weights).Fit(featureNames, options, (features, target, weight) =>
            RegressEstimator.Apply<double>(features, [target], Invoke(trainer), weight));

    /// <summary>Learns to predict several targets for each row. The other arguments are as for <see cref="TrainClassifier"/>.</summary>
    public static Model<NumericVector<T>, double[]> TrainMultiRegressor<T>(
        this IRegressionTrainer trainer, IReadOnlyList<NumericVector<T>> rows, IReadOnlyList<double[]> targets,
        IReadOnlyList<double>? weights = null, IReadOnlyList<string>? featureNames = null, FitOptions? options = null)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        DataType.ArrayOf(DataType.Of<double>());
        return new DirectData<T, double[]>(rows, targets, weights).Fit(featureNames, options, (features, target, weight) =>
            RegressEstimator.Apply<double[]>(features, [target], Invoke(trainer), weight));
    }

    /// <summary>Learns to predict which labels apply to each row. The other arguments are as for <see cref="TrainClassifier"/>.</summary>
    public static Model<NumericVector<T>, MultiLabelClassification<TLabel>> TrainMultiLabelClassifier<T, TLabel>(
        this IMultiLabelTrainer trainer, IReadOnlyList<NumericVector<T>> rows, IReadOnlyList<TLabel[]> labels,
        IReadOnlyList<double>? weights = null, IReadOnlyList<string>? featureNames = null, FitOptions? options = null)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLabel : notnull
    {
        DataType.ArrayOf(DataType.Of<TLabel>());
        return new DirectData<T, TLabel[]>(rows, labels, weights).Fit(featureNames, options, (features, label, weight) =>
            new MultiLabelEstimator<TLabel>(Invoke(trainer), []).ApplyTo(RowWeights.Append([features, label], weight)));
    }

    /// <summary>Finds clusters among the rows. The other arguments are as for <see cref="TrainClassifier"/>.</summary>
    public static Model<NumericVector<T>, ClusterAssignment> TrainClusterer<T>(
        this IClusteringTrainer trainer, IReadOnlyList<NumericVector<T>> rows,
        IReadOnlyList<double>? weights = null, IReadOnlyList<string>? featureNames = null, FitOptions? options = null)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        Unlabelled(rows, weights).Fit(featureNames, options, (features, _, weight) =>
            new ClusterEstimator(Invoke(trainer)).ApplyTo(RowWeights.Append([features], weight)));

    /// <summary>Repeats the call that made a model, from its provenance, and gives the same predictions.</summary>
    /// <exception cref="DataChangedException">The rows, targets or weights are not those of that call.</exception>
    public static Model<NumericVector<T>, TResult> Refit<T, TTarget, TResult>(
        this Model<NumericVector<T>, TResult> model, IReadOnlyList<NumericVector<T>> rows, IReadOnlyList<TTarget> targets,
        IReadOnlyList<double>? weights = null, FitOptions? options = null)
        where T : unmanaged, IFloatingPointIeee754<T> => new DirectData<T, TTarget>(rows, targets, weights).Refit(model, options);

    /// <summary>Repeats the call to <see cref="TrainClusterer"/> that made a model, and gives the same predictions.</summary>
    /// <exception cref="DataChangedException">The rows or weights are not those of that call.</exception>
    public static Model<NumericVector<T>, ClusterAssignment> RefitClusterer<T>(
        this Model<NumericVector<T>, ClusterAssignment> model, IReadOnlyList<NumericVector<T>> rows,
        IReadOnlyList<double>? weights = null, FitOptions? options = null)
        where T : unmanaged, IFloatingPointIeee754<T> => Unlabelled(rows, weights).Refit(model, options);

    private static Learner<TTrainer> Invoke<TTrainer>(TTrainer trainer)
        where TTrainer : class, ITrainer => new(trainer, Trainer.Invoke(trainer));

    private static DirectData<T, bool> Unlabelled<T>(IReadOnlyList<NumericVector<T>> rows, IReadOnlyList<double>? weights)
        where T : unmanaged, IFloatingPointIeee754<T> => new(rows, new bool[rows?.Count ?? 0], weights);
}
