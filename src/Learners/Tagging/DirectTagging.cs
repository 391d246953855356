using System.Numerics;
using Weft.Numerics;

namespace Weft.Learners;

/// <summary>Trains a tagger on sequences of vectors without a pipeline, as <see cref="DirectTraining"/> does other learners.</summary>
public static class DirectTagging
{
    /// <summary>Learns to tag each vector of a sequence. The call advances the trainer's <see cref="Trainer.InvocationCount"/>.</summary>
    /// <param name="trainer">The algorithm.</param>
    /// <param name="sequences">Lists of vectors of one size, or matrices. The features are sparse if the first vector is.</param>
    /// <param name="tags">For each sequence, a tag for each vector.</param>
    /// <param name="weights">How much each sequence counts.</param>
    /// <param name="featureNames">What the elements are called: by default x[0], x[1] and so on.</param>
    /// <param name="options">Threads, cancellation and progress.</param>
    public static Model<IReadOnlyList<NumericVector<T>>, Tagging<TLabel>> TrainTagger<T, TLabel>(
        this CrfTrainer trainer, IReadOnlyList<IReadOnlyList<NumericVector<T>>> sequences, IReadOnlyList<TLabel[]> tags,
        IReadOnlyList<double>? weights = null, IReadOnlyList<string>? featureNames = null, FitOptions? options = null)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLabel : notnull => DataOf(sequences, tags, weights).Fit(options, (vectors, labels, weight) =>
        {
            var features = new VectorSequencesEstimator<T>(new("x", featureNames?.ToArray())).ApplyTo(vectors);
            return new TagEstimator<TLabel>(new(trainer, Trainer.Invoke(trainer))).ApplyTo(RowWeights.Append([features, labels], weight));
        });

    /// <summary>Repeats the call to <see cref="TrainTagger"/> that made a model, and gives the same predictions.</summary>
    /// <exception cref="DataChangedException">The sequences, tags or weights are not those of that call.</exception>
    public static Model<IReadOnlyList<NumericVector<T>>, Tagging<TLabel>> Refit<T, TLabel>(
        this Model<IReadOnlyList<NumericVector<T>>, Tagging<TLabel>> model, IReadOnlyList<IReadOnlyList<NumericVector<T>>> sequences,
        IReadOnlyList<TLabel[]> tags, IReadOnlyList<double>? weights = null, FitOptions? options = null)
        where T : unmanaged, IFloatingPointIeee754<T>
        where TLabel : notnull => DataOf(sequences, tags, weights).Refit(model, options);

    private static DirectRows<IReadOnlyList<NumericVector<T>>, TLabel[]> DataOf<T, TLabel>(
        IReadOnlyList<IReadOnlyList<NumericVector<T>>> sequences, IReadOnlyList<TLabel[]> tags, IReadOnlyList<double>? weights)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        DataType.ListOf<IReadOnlyList<NumericVector<T>>, NumericVector<T>>(DataType.Of<NumericVector<T>>(), static items => items);
        DataType.ArrayOf(DataType.Of<TLabel>());
        return new(sequences, tags, weights);
    }
}
