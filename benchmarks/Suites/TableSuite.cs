using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using Microsoft.ML.Transforms;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>The main job on Adult: the same features and L2 penalty in both libraries, from rows in memory, on every processor.</summary>
internal sealed class TableSuite : ISuite
{
    public string Name => "table";

    public void Run(Comparison comparison)
    {
        var (train, test) = (Adult.Read("train"), Adult.Read("test"));
        var ml = new MLContext(seed: 1);

        comparison.Compare(
            "Fit logistic regression, Adult",
            1,
            Contender.Of("Weft", () => FitWeft(train), model => Accuracy(model.PredictAll(test).Select(c => c.Label))),
            Contender.Of("ML.NET", () => FitMlNet(ml, train), model => Accuracy(Transform(model))));

        var (weft, mlNet) = (FitWeft(train), FitMlNet(ml, train));
        using var engine = ml.Model.CreatePredictionEngine<Adult, Answer>(mlNet);
        comparison.Compare(
            "Predict one row",
            test.Length,
            Contender.Of("Weft", () => Array.ConvertAll(test, row => weft.Predict(row).Label), Accuracy),
            Contender.Of("ML.NET", () => Array.ConvertAll(test, row => engine.Predict(row).PredictedLabel), Accuracy));
        comparison.Compare(
            "Predict in batch, a row",
            test.Length,
            Contender.Of("Weft", () => weft.PredictAll(test).Select(c => c.Label).ToArray(), Accuracy),
            Contender.Of("ML.NET", () => Transform(mlNet), Accuracy));

        string Accuracy(IEnumerable<bool> answers) =>
            $"accuracy {answers.Zip(test, (answer, row) => answer == row.Label ? 1 : 0).Average():F4}";

        bool[] Transform(ITransformer model) =>
            [.. model.Transform(ml.Data.LoadFromEnumerable(test)).GetColumn<bool>("PredictedLabel")];
    }

    private static Model<Adult, Classification<bool>> FitWeft(Adult[] rows)
    {
        var row = new Placeholder<Adult>();
        var features = Features.Concat(
            Features.Concat(row.Age, row.EducationNum, row.HoursPerWeek, row.CapitalGain, row.CapitalLoss).FillMissing().Standardize(),
            row.Workclass.OneHot(), row.Education.OneHot(), row.MaritalStatus.OneHot(), row.Occupation.OneHot(), row.Relationship.OneHot());
        return Pipeline.Create(row, features.Classify(row.Label, new LogisticRegressionTrainer())).Fit(rows);
    }

    private static ITransformer FitMlNet(MLContext ml, Adult[] rows)
    {
        string[] categories = ["Workclass", "Education", "MaritalStatus", "Occupation", "Relationship"];
        var options = new LbfgsLogisticRegressionBinaryTrainer.Options
        {
            L1Regularization = 0,
            L2Regularization = 1,
            NumberOfThreads = Environment.ProcessorCount,
        };
        return ml.Transforms.Concatenate("Numbers", "Age", "EducationNum", "HoursPerWeek", "CapitalGain", "CapitalLoss")
            .Append(ml.Transforms.ReplaceMissingValues("Numbers", replacementMode: MissingValueReplacingEstimator.ReplacementMode.Mean))
            .Append(ml.Transforms.NormalizeMeanVariance("Numbers", fixZero: false))
            .Append(ml.Transforms.Categorical.OneHotEncoding([.. categories.Select(name => new InputOutputColumnPair(name))]))
            .Append(ml.Transforms.Concatenate("Features", ["Numbers", .. categories]))
            .AppendCacheCheckpoint(ml)
            .Append(ml.BinaryClassification.Trainers.LbfgsLogisticRegression(options))
            .Fit(ml.Data.LoadFromEnumerable(rows));
    }

    private sealed class Answer
    {
        public bool PredictedLabel { get; set; }

        public float Probability { get; set; }
    }
}
