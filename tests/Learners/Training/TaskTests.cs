using NUnit.Framework.Constraints;
using Weft.Numerics;

namespace Weft.Learners.Tests;

/// <summary>The verbs and the direct calls, with a trainer such as a user would write.</summary>
public sealed class TaskTests
{
    private static readonly Placeholder<Sample> Row = new();
    private static readonly Producer<FeatureVector> X = Features.Concat(Row.X);
    private static readonly MeanTrainer Mean = new();

    [Test]
    public void TargetsKeepEveryDigitAndTheirOrder()
    {
        Sample[] rows =
            [new() { Y = 1e12 + 1, Count = 1, Vector = [1, 2], Weight = 3 }, new() { Y = 1e12 + 5, Count = 5, Vector = [5, 6] }];
        Assert.That(Pipeline.Create(Row, X.Regress(Row.Y, Mean, Row.Weight)).Fit(rows).Predict(new()), Is.EqualTo(1e12 + 2));
        var many = Pipeline.Create(Row, X.RegressMany([Row.Vector, Row.Y, Features.Concat(Row.Count)], Mean)).Fit(rows);
        Assert.That(many.Predict(new()), Is.EqualTo([3, 4, 1e12 + 3, 3]));
        Assert.That(many.Part<Predictor>().Outputs, Is.EqualTo(["Vector[0]", "Vector[1]", "Y", "Count"]));
    }

    [Test]
    public void BadTargetsNameTheirRow()
    {
        Sample[] rows = [new() { Y = 1, Vector = [1] }, new() { Vector = [1, 2] }];
        Assert.That(() => Pipeline.Create(Row, X.Regress(Row.Y, Mean)).Fit(rows), Refusal("row 2: the target Y is missing"));
        Assert.That(() => Pipeline.Create(Row, X.RegressMany([Row.Vector], Mean)).Fit(rows), Refusal("row 2: there are 2 targets"));
        Assert.That(() => X.Regress(Row.Vector, Mean), Throws.ArgumentException.With.Message.Contain("RegressMany"));
    }

    [Test]
    public void LabelsMayBeAbsentAlwaysOrNeverTrue()
    {
        var labels = Row.Label.Select(label => label?.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var pipeline = Pipeline.Create(Row, X.ClassifyMany(labels, Mean, knownLabels: ["never"]));
        var answer =
            pipeline.Fit([new() { Label = "b a b" }, new() { Label = "" }, new() { Label = "b" }, new() { Label = "b" }]).Predict(new());
        Assert.That(answer.AllLabels, Is.EqualTo(["a", "b", "never"]));
        Assert.That(answer.Probabilities, Is.EqualTo([0.25, 0.75, 0]));
        Assert.That((answer.ToString(), answer.LabelsAbove(0.1).Count, answer.ProbabilityOf("a")), Is.EqualTo(("{b}", 2, 0.25)));
        Assert.That(() => pipeline.Fit([new() { Label = "a" }, new()]), Refusal("row 2"));
        Assert.That(
            () => X.ClassifyMany(Row.X.Select(x => new[] { x > 0 }), Mean), Throws.TypeOf<WeftException>().With.Message.Contain("flags"));
    }

    [Test]
    public void ADirectCallNamesFeaturesAndChecksSizes()
    {
        var matrix = DenseMatrix.Create<double>([[1, 0], [0, 1]]);
        var model = new LogisticRegressionTrainer().TrainClassifier(matrix, [Color.Red, Color.Blue], featureNames: ["warm", "cold"]);
        Assert.That(model.Reloaded().Part<LinearModel>().Weights().MaxBy(weight => weight.Weight).Name, Is.EqualTo("cold"));
        Assert.That(model.PredictAll(matrix).Select(answer => answer.Label), Is.EqualTo([Color.Red, Color.Blue]));
        Assert.That(Mean.TrainRegressor(matrix, [1, 2]).Part<Predictor>().Features, Is.EqualTo(["x[0]", "x[1]"]));
        Assert.That(() => model.Predict(new DenseVector<double>(3)), Refusal("size 3"));
        Assert.That(() => Mean.TrainRegressor(matrix, [1]), Throws.ArgumentException.With.Message.Contain("2 rows, but 1 targets"));
        Assert.That(() => Mean.TrainRegressor(matrix, [1, 2], [1, -1]), Refusal("row 2: the weight is -1"));
        Assert.That(() => Mean.TrainRegressor(matrix, [1, 2], featureNames: ["a"]), Refusal("1 feature names"));
    }

    private static ContainsConstraint Refusal(string words) =>
        Throws.TypeOf<StepException>().With.Message.Contain(words);

    private sealed class MeanTrainer : IRegressionTrainer, IMultiLabelTrainer
    {
        public string Name => "Mean";

        public Predictor Train(TrainingSet<double> data) => Train(data, target => target);

        public Predictor Train(TrainingSet<bool> data) => Train(data, target => target ? 1 : 0);

        private static Constant Train<T>(TrainingSet<T> data, Func<T, double> valueOf)
        {
            var sums = new double[data.Outputs.Count];
            foreach (var examples in data.Partitions.Local)
            {
                for (var i = 0; i < examples.Targets.Length; i++)
                {
                    sums[i % sums.Length] += examples.Weights[i / sums.Length] * valueOf(examples.Targets[i]);
                }
            }

            return new(data.Features, data.Outputs, [.. sums.Select(sum => sum / data.TotalWeight)]);
        }
    }

    private sealed class Constant(FeatureSpace features, IReadOnlyList<string> names, double[] values) : Predictor(features, names)
    {
        public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
        {
            for (var row = 0; row < rows.Count; row++)
            {
                values.CopyTo(outputs[(row * values.Length)..]);
            }
        }
    }
}
