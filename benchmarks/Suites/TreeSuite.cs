using Microsoft.ML;
using Microsoft.ML.Trainers.FastTree;
using Microsoft.ML.Trainers.LightGbm;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>Forests beside FastForest and boosting beside LightGBM, with the same features and the same number and size of trees.</summary>
internal sealed class TreeSuite : ISuite
{
    private const int ForestTrees = 100;
    private const int ForestLeaves = 128;
    private const int MinLeafRows = 10;
    private const int Pictures = 3000;
    private const int PictureRounds = 10;

    private static readonly RandomForestTrainer Forest =
        new() { Trees = ForestTrees, MaxLeaves = ForestLeaves, MinChildWeight = MinLeafRows, MaxBins = 255 };
    private static readonly GradientBoostingTrainer Boosting = new();

    public string Name => "trees";

    public void Run(Comparison comparison)
    {
        RunAdult(comparison, new AdultTable());
        RunHousing(comparison, new HousingTable());
        RunFashion(comparison, new FashionTable(Pictures));
    }

    private static void RunAdult(Comparison comparison, AdultTable adult)
    {
        var trainers = adult.Ml.BinaryClassification.Trainers;
        var lightGbm = trainers.LightGbm(new LightGbmBinaryTrainer.Options
        {
            NumberOfIterations = Boosting.Rounds,
            NumberOfLeaves = Boosting.MaxLeaves,
            LearningRate = Boosting.LearningRate,
            MinimumExampleCountPerLeaf = 20,
            NumberOfThreads = Environment.ProcessorCount,
        });
        comparison.Compare(
            "Fit a forest, Adult",
            1,
            adult.Weft(Forest with { FeatureFraction = 0.3 }, isScaled: false),
            adult.MlNet("FastForest", trainers.FastForest(Sized(new FastForestBinaryTrainer.Options())), isScaled: false),
            adult.Weft(new RandomForestTrainer(), isScaled: false) with { Name = "Weft, defaults" });
        comparison.Compare(
            "Fit boosting, Adult", 1, adult.Weft(Boosting, isScaled: false), Resting(adult.MlNet("LightGBM", lightGbm, isScaled: false)));

        var test = adult.Test;
        var weft = new Lazy<Model<Adult, Classification<bool>>>(() => adult.Fit(Boosting, isScaled: false));
        var mlNet = new Lazy<ITransformer>(() => adult.FitMlNet(lightGbm, isScaled: false));
        var engine = new Lazy<PredictionEngine<Adult, Answer>>(() => adult.Ml.Model.CreatePredictionEngine<Adult, Answer>(mlNet.Value));
        comparison.Compare(
            "Predict one row, boosted",
            test.Length,
            Contender.Of("Weft", () => Array.ConvertAll(test, row => weft.Value.Predict(row).Label), adult.Accuracy),
            Contender.Of("ML.NET", () => Array.ConvertAll(test, row => engine.Value.Predict(row).PredictedLabel), adult.Accuracy));
        comparison.Compare(
            "Predict in batch, boosted, a row",
            test.Length,
            Contender.Of("Weft", () => weft.Value.PredictAll(test).Select(answer => answer.Label).ToArray(), adult.Accuracy),
            Contender.Of("ML.NET", () => adult.Column<bool>(mlNet.Value, test, "PredictedLabel").ToArray(), adult.Accuracy));
    }

    private static void RunHousing(Comparison comparison, HousingTable housing)
    {
        var trainers = housing.Ml.Regression.Trainers;
        var lightGbm = trainers.LightGbm(new LightGbmRegressionTrainer.Options
        {
            NumberOfIterations = Boosting.Rounds,
            NumberOfLeaves = Boosting.MaxLeaves,
            LearningRate = Boosting.LearningRate,
            MinimumExampleCountPerLeaf = 20,
            NumberOfThreads = Environment.ProcessorCount,
        });
        comparison.Compare(
            "Fit a forest, housing",
            1,
            housing.Weft(Forest with { FeatureFraction = 0.5 }, isScaled: false),
            housing.MlNet("FastForest", trainers.FastForest(Sized(new FastForestRegressionTrainer.Options())), isScaled: false),
            housing.Weft(Forest with { FeatureFraction = 0.5, MaxLeaves = 2 * ForestLeaves }, isScaled: false) with
            {
                Name = "Weft, twice the leaves",
            },
            housing.Weft(new RandomForestTrainer(), isScaled: false) with { Name = "Weft, defaults" });
        comparison.Compare(
            "Fit boosting, housing", 1, housing.Weft(Boosting, isScaled: false),
                Resting(housing.MlNet("LightGBM", lightGbm, isScaled: false)));
    }

    private static void RunFashion(Comparison comparison, FashionTable fashion)
    {
        // FastForest knows only two classes, so its trees are shared out among ten forests.
        var trainers = fashion.Ml.MulticlassClassification.Trainers;
        var forests = trainers.OneVersusAll(
            fashion.Ml.BinaryClassification.Trainers.FastForest(Sized(new FastForestBinaryTrainer.Options(), ForestTrees / 10)));
        var lightGbm = trainers.LightGbm(new LightGbmMulticlassTrainer.Options
        {
            NumberOfIterations = PictureRounds,
            NumberOfLeaves = Boosting.MaxLeaves,
            LearningRate = Boosting.LearningRate,
            MinimumExampleCountPerLeaf = 20,
            NumberOfThreads = Environment.ProcessorCount,
            UseSoftmax = true,
        });
        comparison.Compare(
            "Fit a forest, Fashion-MNIST",
            1,
            fashion.Weft(Forest),
            fashion.MlNet("FastForest", forests, isScaled: false),
            fashion.Weft(new RandomForestTrainer()) with { Name = "Weft, defaults" });
        comparison.Compare(
            "Fit boosting, Fashion-MNIST",
            1,
            fashion.Weft(Boosting with { Rounds = PictureRounds }),
            Resting(fashion.MlNet("LightGBM", lightGbm, isScaled: false)));
    }

    private static TOptions Sized<TOptions>(TOptions options, int trees = ForestTrees)
        where TOptions : FastForestOptionsBase
    {
        (options.NumberOfTrees, options.NumberOfLeaves, options.MinimumExampleCountPerLeaf) = (trees, ForestLeaves, MinLeafRows);
        options.NumberOfThreads = Environment.ProcessorCount;
        return options;
    }

    // OpenMP's threads spin for a while after their work.
    private static Contender Resting(Contender lightGbm) => lightGbm with { Rest = TimeSpan.FromMilliseconds(100) };

    private sealed class Answer
    {
        public bool PredictedLabel { get; set; }

        public float Probability { get; set; }
    }
}
