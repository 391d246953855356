namespace Weft.Learners.Tests;

// The figures are scikit-learn 1.2's, with default settings.
public sealed class RegressionMetricsTests
{
    private static readonly double[] Truths = [3, -.5, 2, 7, 4.25, 1];
    private static readonly double[] Answers = [2.5, 0, 2, 8, 5.5, 1.25];

    [TestCase(0)]
    [TestCase(1e15)]
    public void FiguresMatchWhateverTheOffset(double offset) => Assert.That(
        Figures(Evaluate([.. Truths.Select(value => value + offset)], [.. Answers.Select(value => value + offset)])),
        Is.EqualTo(new[] { 0.9095568284594513, 0.9397045523063009, 0.5208333333333334, 0.7216878364870323, 0.5833333333333334, 0.5 })
            .Within(1e-12));

    [Test]
    public void SeveralOutputsAreAveraged()
    {
        double[] truths = [10, 20, 15, 40, 5, 0], answers = [14, 18, 15, 31, 9, -1];
        var row = new Placeholder<int>();
        var model = Model.Create(row, row.Select(i => new[] { Answers[i], answers[i] }));
        var metrics = model.Evaluate(Enumerable.Range(0, 6), i => [Truths[i], truths[i]]);
        Assert.That(
            Figures(metrics),
            Is.EqualTo(new[] { 0.8957784142297256, 0.9121856094864838, 10.09375, 2.5781997008518616, 1.9583333333333335, 1.75 })
                .Within(1e-12));
        Assert.That(Figures(metrics.Outputs[0]), Is.EqualTo(Figures(Evaluate(Truths, Answers))));
        Assert.That(metrics.ToString(), Does.Match(@"\[0\] +0.9096 +0.9397"));
        Assert.That(() => model.Evaluate([0], i => [1]), Throws.InstanceOf<WeftException>().With.Message.Contain("Row 1 has 1 targets"));
    }

    [Test]
    public void DegenerateInputNeverLooksGood()
    {
        Assert.That(Evaluate([.1, .1, .1], [.1, .1, .1]).RSquared, Is.EqualTo(1));
        Assert.That(Figures(Evaluate([.1, .1, .1], [.3, .3, .3]))[..2], Is.EqualTo(new[] { 0, 1 }));
        Assert.That(Evaluate([1], [1]).RSquared, Is.NaN);
        Assert.That(Figures(Evaluate([1, 1, 1], [1, double.NaN, 1])), Is.All.NaN);
        Assert.That(() => Evaluate([], []), Throws.InstanceOf<WeftException>().With.Message.Contain("no rows"));
        Assert.That(() => Evaluate([1, double.NaN], [1, 2]), Throws.InstanceOf<WeftException>().With.Message.Contain("Row 2 has no"));
    }

    [Test]
    public void ItPrintsAsText() => Assert.That(Evaluate(Truths, Answers).ToString(), Is.EqualTo("""
        Rows                            6
        R squared                  0.9096
        Explained variance         0.9397
        Mean squared error       0.520833
        Root mean squared error  0.721688
        Mean absolute error      0.583333
        Median absolute error         0.5
        """));

    private static double[] Figures(RegressionMetrics of) =>
        [of.RSquared, of.ExplainedVariance, of.MeanSquaredError, of.RootMeanSquaredError, of.MeanAbsoluteError, of.MedianAbsoluteError];

    private static RegressionMetrics Evaluate(double[] truths, double[] answers)
    {
        var row = new Placeholder<int>();
        return Model.Create(row, row.Select(i => answers[i])).Evaluate(Enumerable.Range(0, truths.Length), i => truths[i]);
    }
}
