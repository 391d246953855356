namespace Weft.Learners.Tests;

// The figures are scikit-learn 1.2's: _sigmoid_calibration on the log-odds, IsotonicRegression(out_of_bounds="clip") and
// brier_score_loss, each class against the rest.
public sealed class CalibrationTests
{
    private static readonly Placeholder<Sample> Row = new();
    private static readonly float[] Given = [.05f, .12f, .12f, .25f, .33f, .41f, .55f, .62f, .62f, .78f, .85f, .97f];
    private static readonly double[] Weights = [1, 2, 1, 3, 1, 1, 2, 1, 1, 2, 1, 3];
    private static readonly float[] Asked = [.01f, .1f, .3f, .37f, .6f, .7f, .99f];
    private static readonly Sample[] Binary = [.. Given.Select((p, i) => Of(p, $"{"001001010111"[i]}") with { Weight = Weights[i] })];
    private static readonly Sample[] Ternary = [.. Given.Select((p, i) =>
    {
        var second = (1 - p) * new[] { .2f, .7f, .5f }[i % 3];
        return new Sample { Vector = [p, second, 1 - p - second], Label = $"{"210110202010"[i]}" };
    })];

    private static readonly Producer<Classification<string>> Echoed = Features.Concat(Row.Vector).Classify(Row.Label, new EchoTrainer());

    [TestCase(CalibrationMethod.Platt, false, new[] { 0.0890564, 0.2550391, 0.4094219, 0.4497518, 0.5716093, 0.6269959, 0.9225998 })]
    [TestCase(CalibrationMethod.Platt, true, new[] { 0.0270528, 0.1406289, 0.3074125, 0.3590836, 0.5284111, 0.6083445, 0.9612333 })]
    [TestCase(CalibrationMethod.Isotonic, false, new[] { 0, 0.1785714, 0.25, 0.375, 0.5, 0.75, 1 })]
    [TestCase(CalibrationMethod.Isotonic, true, new[] { 0, 0.1020408, 0.1428571, 0.2380952, 0.4523810, 0.75, 1 })]
    public void TwoClassesMatch(CalibrationMethod method, bool weighted, double[] expected)
    {
        var calibrated = weighted ? Echoed.Calibrate(Row.Label, method, Row.Weight) : Echoed.Calibrate(Row.Label, method);
        var model = Pipeline.Create(Row, calibrated).Fit(Binary);
        Assert.That(Asked.Select(p => model.Predict(Of(p)).ProbabilityOf("1")), Is.EqualTo(expected).Within(1e-5));
        Assert.That(model.Predict(Of(.3f)).Probabilities.Sum(), Is.EqualTo(1).Within(1e-15));
    }

    [TestCase(CalibrationMethod.Platt, new[] { 0.3374817, 0.2782232, 0.3842951, 0.4919961, 0.3509672, 0.1570367 })]
    [TestCase(CalibrationMethod.Isotonic, new[] { 0.2876712, 0.3287671, 0.3835616, 0.6363636, 0.3636364, 0 })]
    public void ThreeClassesMatch(CalibrationMethod method, double[] expected) => Assert.That(
        Pipeline.Create(Row, Echoed.Calibrate(Row.Label, method)).Fit(Ternary)
            .PredictAll([new() { Vector = [.3f, .14f, .56f] }, new() { Vector = [.7f, .21f, .09f] }])
                .SelectMany(each => each.Probabilities),
        Is.EqualTo(expected).Within(1e-5));

    [Test]
    public void IsotonicOverSeveralPartitionsIsTheMaxMinFormula()
    {
        var random = new Random(3);
        var levels = Enumerable.Range(0, 32);
        Sample[] rows = [.. Enumerable.Range(0, 3000).Select(_ => random.Next(32) / 32f)
            .Select(p => Of(p, random.NextDouble() < 0.3 + (0.3 * p) ? "1" : "0") with { Weight = random.Next(3) })];
        double Mean(int from, int to) => rows.Where(row => row.Vector[1] * 32 >= from && row.Vector[1] * 32 <= to)
            .SelectMany(row => Enumerable.Repeat(row.Label == "1" ? 1 : 0, (int)row.Weight)).Average();
        double[][] means = [.. levels.Select(from => levels.Select(to => to < from ? 0 : Mean(from, to)).ToArray())];

        var model = Pipeline.Create(Row, Echoed.Calibrate(Row.Label, CalibrationMethod.Isotonic, Row.Weight)).Fit(rows);
        Assert.That(
            levels.Select(level => model.Predict(Of(level / 32f)).ProbabilityOf("1")),
            Is.EqualTo(levels.Select(level => means[..(level + 1)].Max(from => from[level..].Min()))).Within(1e-12));
    }

    [Test]
    public void CertainOrConstantProbabilitiesGiveTheirFrequencies([Values] CalibrationMethod method, [Values(0, .5f, 1)] float other)
    {
        Sample[] rows =
            [.. Enumerable.Range(0, 4000).Select(i => i % 2 == 0 ? Of(1, i < 3000 ? "1" : "0") : Of(other, i < 1000 ? "1" : "0"))];
        var model = Pipeline.Create(Row, Echoed.Calibrate(Row.Label, method)).Fit(rows);
        Assert.That(model.Predict(Of(1)).ProbabilityOf("1"), Is.EqualTo(other == 1 ? 0.5 : 0.75).Within(1e-3));
    }

    [Test]
    public void AFittedModelIsCalibratedAsItIs()
    {
        var fitted = Pipeline.Create(Row, Echoed).Fit(Binary);
        var pipeline = Pipeline.Create(Row, fitted.ApplyTo(Row).Calibrate(Row.Label));
        Assert.That(pipeline.Fit(Binary).Predict(Of(.3f)).ProbabilityOf("1"), Is.EqualTo(0.4094219).Within(1e-5));
        Assert.That(
            () => pipeline.Fit([Of(.2f, "no"), Of(.7f, "yes")]),
            Throws.TypeOf<StepException>().With.Message.Contain("Label holds 0 of the classifier's classes"));
    }

    [Test]
    public void BrierScoreAndReliabilityMatch()
    {
        var metrics = Pipeline.Create(Row, Echoed).Fit(Binary).Evaluate(Binary, row => row.Label);
        Assert.That(metrics.BrierScore, Is.EqualTo(0.1844917).Within(1e-6));
        Assert.That(metrics.Reliability.Select(bin => bin.Frequency), Is.EqualTo(new[] { 0, .5, 0, 0, 1, 0, .5, 1, 1, 1 }));
        Assert.That(metrics.Reliability.Select(bin => bin.MeanProbability), Is.EqualTo(Given.Distinct()).Within(1e-6));
        Assert.That(metrics.Reliability.ToString(), Does.Contain("0.1 to 0.2      2  0.120      0.500"));

        metrics = Pipeline.Create(Row, Echoed).Fit(Ternary).Evaluate(Ternary, row => row.Label);
        Assert.That(metrics.BrierScore, Is.EqualTo(0.601744).Within(1e-6));
        Assert.That(metrics.Reliability.Sum(bin => bin.Frequency * bin.RowCount), Is.EqualTo(12 * metrics.Accuracy).Within(1e-12));
    }

    private static Sample Of(float probability, string? label = null) => new() { Vector = [1 - probability, probability], Label = label };
}
