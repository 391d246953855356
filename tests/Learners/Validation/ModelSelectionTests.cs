namespace Weft.Learners.Tests;

public sealed class ModelSelectionTests
{
    private static readonly Placeholder<Sample> Row = new();
    private static readonly Sample[] Rows = Sample.Generate(200, classes: 2);

    [Test]
    public void EveryClassificationMetricPicksTheInformedCandidate([Values] ClassificationMetric metric)
    {
        Pipeline<Sample, Classification<bool>>[] candidates = [.. new[] { Features.Concat(Row.Weight), Features.Concat(Row.X, Row.Y) }
            .Select(features => Pipeline.Create(Row, features.Classify(Row.Flag, new LogisticRegressionTrainer())))];
        var reads = 0;
        var choice = candidates.ChooseBest(Rows.Where(_ => ++reads > 0), row => row.Flag, metric, folds: 3, seed: 2);
        Assert.That((choice.BestIndex, reads), Is.EqualTo((1, Rows.Length)));
        Assert.That(choice.Model.PredictAll(Rows), Is.EqualTo(candidates[1].Fit(Rows).PredictAll(Rows)));
        Assert.That(
            choice.Scores,
            Is.EqualTo(candidates.Select(each => each.CrossValidate(Rows, row => row.Flag, 3, 2).Select(fold => Figure(fold, metric)))));
    }

    [Test]
    public void EveryRegressionMetricPicksTheFirstOfTheClosestAndNeverNaN([Values] RegressionMetric metric)
    {
        var choice = Scaled(double.NaN, 3, 1.1, 1.1, double.NaN).ChooseBest(Rows, row => row.X, metric);
        Assert.That(choice.BestIndex, Is.EqualTo(2));
        Assert.That(choice.ToString(), Does.Contain("3 (best)"));
        Assert.That(
            choice.Scores[1],
            Is.EqualTo(Scaled(3).Single().CrossValidate(Rows, row => row.X).Select(fold => Figure(fold, metric))));
    }

    [Test]
    public void WhatCannotBeComparedIsRefused()
    {
        var calls = 0;
        Assert.That(
            () => Scaled(1, 2).ChooseBest(Rows, (_, _) => calls++ < 5 ? Score.HigherIsBetter(1) : Score.LowerIsBetter(2)),
            Throws.TypeOf<WeftException>().With.Message.Contain("cannot be compared"));
        Assert.That(
            () => Scaled(1, 2).ChooseBest(Rows, (_, _) => Score.LowerIsBetter(double.NaN)),
            Throws.TypeOf<WeftException>().With.Message.Contain("NaN"));
        Assert.That(() => Scaled().ChooseBest(Rows, row => row.X, RegressionMetric.RSquared), Throws.ArgumentException);
    }

    private static object? Figure(object metrics, Enum metric) => metrics.GetType().GetProperty($"{metric}")!.GetValue(metrics);

    private static IEnumerable<Pipeline<Sample, double>> Scaled(params double[] factors) =>
        factors.Select(factor => Pipeline.Create(Row, Row.X.Select(x => factor * x)));
}
