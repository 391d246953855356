using Microsoft.ML;
using Microsoft.ML.Data;
using Weft.Learners;

namespace Weft.Benchmarks;

internal interface ITable
{
    /// <summary>How Weft fits.</summary>
    FitOptions? Options { get; set; }
}

/// <summary>A data set with the same features in both libraries. A contender fits the whole pipeline from rows in memory.</summary>
/// <param name="train">The training split.</param>
/// <param name="test">The test split.</param>
/// <param name="rows">How many rows to train on, if not the split's own: its first ones, or all of it over and over.</param>
internal abstract class Table<TRow>(TRow[] train, TRow[] test, int? rows) : ITable
    where TRow : class
{
    public TRow[] Train { get; } = [.. Enumerable.Range(0, rows ?? train.Length).Select(row => train[row % train.Length])];

    public FitOptions? Options { get; set; }

    public TRow[] Test => test;

    public MLContext Ml { get; } = new(seed: 1);

    protected Placeholder<TRow> Row { get; } = new();

    public Contender Weft(IClusteringTrainer trainer) => Contender.Of(
        "Weft",
        () => Pipeline.Create(Row, WeftFeatures(isScaled: true).Cluster(trainer)).Fit(Train, Options),
        model => Inertia(model.PredictAll(Train).Select(nearest => nearest.Distance * nearest.Distance)));

    public Contender MlNetClusters(string name, IEstimator<ITransformer> trainer) => Contender.Of(
        name,
        () => FitMlNet(trainer, isScaled: true),
        model => Inertia(Column<float[]>(model, Train, "Score").Select(squares => (double)squares.Min())));

    /// <summary>ML.NET's pipeline with a trainer that reads the columns Features and Label.</summary>
    /// <param name="name">What the table of results calls it.</param>
    /// <param name="trainer">The last step.</param>
    /// <param name="isScaled">Whether numbers are filled in and standardized, which trees do not need.</param>
    public Contender MlNet(string name, IEstimator<ITransformer> trainer, bool isScaled) =>
        Contender.Of(name, () => FitMlNet(trainer, isScaled), Judge);

    public ITransformer FitMlNet(IEstimator<ITransformer> trainer, bool isScaled) =>
        MlNetFeatures(isScaled).AppendCacheCheckpoint(Ml).Append(trainer).Fit(Ml.Data.LoadFromEnumerable(Train));

    public IEnumerable<T> Column<T>(ITransformer model, TRow[] scored, string name) =>
        model.Transform(Ml.Data.LoadFromEnumerable(scored)).GetColumn<T>(name);

    protected abstract Producer<FeatureVector> WeftFeatures(bool isScaled);

    protected abstract IEstimator<ITransformer> MlNetFeatures(bool isScaled);

    protected abstract string Judge(ITransformer model);

    protected static Producer<FeatureVector> Scaled(Producer<FeatureVector> numbers, bool isScaled) =>
        isScaled ? numbers.FillMissing().Standardize() : numbers;

    protected string Accuracy<T>(IEnumerable<T> answers, Func<TRow, T> truth) =>
        $"accuracy {answers.Zip(test, (answer, row) => Equals(answer, truth(row)) ? 1 : 0).Average():F4}";

    protected IEstimator<ITransformer> MlNetFeatures(string[] numbers, string[] categories, bool isScaled)
    {
        var transforms = Ml.Transforms;
        IEstimator<ITransformer> steps = transforms.Concatenate("Numbers", numbers);
        if (isScaled)
        {
            steps = steps
                .Append(transforms.ReplaceMissingValues(
                    "Numbers", replacementMode: Microsoft.ML.Transforms.MissingValueReplacingEstimator.ReplacementMode.Mean))
                .Append(transforms.NormalizeMeanVariance("Numbers", fixZero: false));
        }

        return steps.Append(transforms.Categorical.OneHotEncoding([.. categories.Select(name => new InputOutputColumnPair(name))]))
            .Append(transforms.Concatenate("Features", ["Numbers", .. categories]));
    }

    private static string Inertia(IEnumerable<double> squares) => $"inertia {squares.Average():G5}";
}
