using Microsoft.ML;
using Microsoft.ML.Trainers;
using Weft.Learners;
using LinearSvmTrainer = Weft.Learners.LinearSvmTrainer;

namespace Weft.Benchmarks;

/// <summary>Each linear trainer against ML.NET's nearest one, from rows in memory, on every processor.</summary>
internal sealed class LinearSuite : ISuite
{
    private const int Pictures = 5000;

    public string Name => "linear";

    public void Run(Comparison comparison)
    {
        Adult(comparison);
        Housing(comparison);
        Fashion(comparison);
    }

    private static void Adult(Comparison comparison)
    {
        var adult = new AdultTable();
        var peers = adult.Ml.BinaryClassification.Trainers;
        Compare("Logistic regression with L1", new LogisticRegressionTrainer { L1 = 1 }, "L-BFGS", peers.LbfgsLogisticRegression(
            new LbfgsLogisticRegressionBinaryTrainer.Options { L1Regularization = 1, NumberOfThreads = Environment.ProcessorCount }));
        Compare("Linear SVM", new LinearSvmTrainer(), "LinearSvm", peers.LinearSvm(numberOfIterations: 10));
        Compare("SGD", new SgdClassificationTrainer(), "SGD", peers.SgdCalibrated());

        void Compare(string job, IClassificationTrainer trainer, string name, IEstimator<ITransformer> peer) => comparison.Compare(
            $"{job}, Adult", 1, adult.Weft(trainer, isScaled: true), adult.MlNet($"ML.NET {name}", peer, isScaled: true));
    }

    private static void Housing(Comparison comparison)
    {
        var housing = new HousingTable();
        var peers = housing.Ml.Regression.Trainers;
        Compare("Ridge", new RidgeTrainer(), "SDCA", peers.Sdca(l1Regularization: 0, maximumNumberOfIterations: 20));
        Compare("Lasso", new LassoTrainer(), "SDCA", peers.Sdca(maximumNumberOfIterations: 20));
        Compare("SGD", new SgdRegressionTrainer(), "online gradient descent",
            peers.OnlineGradientDescent(learningRate: 0.01f, numberOfIterations: 5));

        void Compare(string job, IRegressionTrainer trainer, string name, IEstimator<ITransformer> peer) => comparison.Compare(
            $"{job}, housing", 1, housing.Weft(trainer, isScaled: true), housing.MlNet($"ML.NET {name}", peer, isScaled: true));
    }

    private static void Fashion(Comparison comparison)
    {
        var fashion = new FashionTable(Pictures);
        var peers = fashion.Ml.MulticlassClassification.Trainers;
        var binary = fashion.Ml.BinaryClassification.Trainers;
        Compare(
            "Linear SVM", new LinearSvmTrainer { L2 = 100 }, "LinearSvm", peers.OneVersusAll(binary.LinearSvm(numberOfIterations: 10)));
        Compare("SGD", new SgdClassificationTrainer(), "SGD", peers.OneVersusAll(binary.SgdCalibrated()));

        void Compare(string job, IClassificationTrainer trainer, string name, IEstimator<ITransformer> peer) => comparison.Compare(
            $"{job}, Fashion-MNIST", 1, fashion.Weft(trainer), fashion.MlNet($"ML.NET {name}", peer, isScaled: false));
    }
}
