using Microsoft.ML;
using Microsoft.ML.Trainers;
using Microsoft.ML.Trainers.FastTree;
using Microsoft.ML.Trainers.LightGbm;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>ML.NET's trainers, on every processor and with the penalties and sizes of Weft's.</summary>
internal static class Peers
{
    public const int Clusters = 10;

    public static readonly GradientBoostingTrainer Boosting = new();
    public static readonly RandomForestTrainer Forest = new() { Trees = 100, MaxLeaves = 128, MinChildWeight = 10, MaxBins = 255 };

    private static readonly int Threads = Environment.ProcessorCount;

    public static IEstimator<ITransformer> Logistic(MLContext ml) => ml.BinaryClassification.Trainers.LbfgsLogisticRegression(
        new LbfgsLogisticRegressionBinaryTrainer.Options { L1Regularization = 0, L2Regularization = 1, NumberOfThreads = Threads });

    public static IEstimator<ITransformer> Softmax(MLContext ml) => ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy(
        new LbfgsMaximumEntropyMulticlassTrainer.Options { L1Regularization = 0, L2Regularization = 1, NumberOfThreads = Threads });

    public static IEstimator<ITransformer> KMeans(MLContext ml) =>
        ml.Clustering.Trainers.KMeans(
            new Microsoft.ML.Trainers.KMeansTrainer.Options { NumberOfClusters = Clusters, NumberOfThreads = Threads });

    public static IEstimator<ITransformer> BinaryForest(MLContext ml) =>
        ml.BinaryClassification.Trainers.FastForest(Sized(new FastForestBinaryTrainer.Options(), Forest.Trees));

    public static IEstimator<ITransformer> RegressionForest(MLContext ml) =>
        ml.Regression.Trainers.FastForest(Sized(new FastForestRegressionTrainer.Options(), Forest.Trees));

    // FastForest knows only two classes, so its trees are shared out among ten forests.
    public static IEstimator<ITransformer> TenForests(MLContext ml) => ml.MulticlassClassification.Trainers.OneVersusAll(
        ml.BinaryClassification.Trainers.FastForest(Sized(new FastForestBinaryTrainer.Options(), Forest.Trees / 10)));

    public static IEstimator<ITransformer> BinaryBoosting(MLContext ml) => ml.BinaryClassification.Trainers.LightGbm(
        new LightGbmBinaryTrainer.Options
        {
            NumberOfIterations = Boosting.Rounds,
            NumberOfLeaves = Boosting.MaxLeaves,
            LearningRate = Boosting.LearningRate,
            MinimumExampleCountPerLeaf = 20,
            NumberOfThreads = Threads,
        });

    public static IEstimator<ITransformer> RegressionBoosting(MLContext ml) => ml.Regression.Trainers.LightGbm(
        new LightGbmRegressionTrainer.Options
        {
            NumberOfIterations = Boosting.Rounds,
            NumberOfLeaves = Boosting.MaxLeaves,
            LearningRate = Boosting.LearningRate,
            MinimumExampleCountPerLeaf = 20,
            NumberOfThreads = Threads,
        });

    public static IEstimator<ITransformer> SoftmaxBoosting(MLContext ml) => ml.MulticlassClassification.Trainers.LightGbm(
        new LightGbmMulticlassTrainer.Options
        {
            NumberOfIterations = Boosting.Rounds,
            NumberOfLeaves = Boosting.MaxLeaves,
            LearningRate = Boosting.LearningRate,
            MinimumExampleCountPerLeaf = 20,
            NumberOfThreads = Threads,
            UseSoftmax = true,
        });

    private static TOptions Sized<TOptions>(TOptions options, int trees)
        where TOptions : FastForestOptionsBase
    {
        (options.NumberOfTrees, options.NumberOfLeaves, options.NumberOfThreads) = (trees, Forest.MaxLeaves!.Value, Threads);
        options.MinimumExampleCountPerLeaf = (int)Forest.MinChildWeight!.Value;
        return options;
    }
}
