using Microsoft.ML;
using Microsoft.ML.Trainers;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>The main job on Adult: the same features and L2 penalty in both libraries, from rows in memory, on every processor.</summary>
internal sealed class TableSuite : ISuite
{
    public string Name => "table";

    public void Run(Comparison comparison)
    {
        var adult = new AdultTable();
        var (test, trainer) = (adult.Test, new LogisticRegressionTrainer());
        var peer = adult.Ml.BinaryClassification.Trainers.LbfgsLogisticRegression(new LbfgsLogisticRegressionBinaryTrainer.Options
        {
            L1Regularization = 0,
            L2Regularization = 1,
            NumberOfThreads = Environment.ProcessorCount,
        });
        comparison.Compare(
            "Fit logistic regression, Adult", 1, adult.Weft(trainer, isScaled: true), adult.MlNet("ML.NET", peer, isScaled: true));

        var (weft, mlNet) = (adult.Fit(trainer, isScaled: true), adult.FitMlNet(peer, isScaled: true));
        using var engine = adult.Ml.Model.CreatePredictionEngine<Adult, Answer>(mlNet);
        comparison.Compare(
            "Predict one row",
            test.Length,
            Contender.Of("Weft", () => Array.ConvertAll(test, row => weft.Predict(row).Label), adult.Accuracy),
            Contender.Of("ML.NET", () => Array.ConvertAll(test, row => engine.Predict(row).PredictedLabel), adult.Accuracy));
        comparison.Compare(
            "Predict in batch, a row",
            test.Length,
            Contender.Of("Weft", () => weft.PredictAll(test).Select(c => c.Label).ToArray(), adult.Accuracy),
            Contender.Of("ML.NET", () => adult.Column<bool>(mlNet, test, "PredictedLabel").ToArray(), adult.Accuracy));
    }

    private sealed class Answer
    {
        public bool PredictedLabel { get; set; }

        public float Probability { get; set; }
    }
}
