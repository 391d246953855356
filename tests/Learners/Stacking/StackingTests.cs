namespace Weft.Learners.Tests;

public sealed class StackingTests
{
    private static readonly Placeholder<Sample> Row = new();
    private static readonly Sample[] Training = Noise(first: 0);
    private static readonly Sample[] Testing = Noise(first: 1000);

    private static Producer<Classification<string>> Memorized => Features.Concat(Row.X).Classify(Row.Label, new NearestRow());

    [Test]
    public void AStackedLearnerDoesNotTrustAMemorizer()
    {
        Assert.That(LogLoss(Stacked(Memorized)), Is.GreaterThan(2), "Without cross-training it is taken in.");
        Assert.That(LogLoss(Stacked(Memorized.CrossTrained())), Is.EqualTo(Math.Log(2)).Within(0.02));
    }

    [Test]
    public void NorDoesCalibration([Values] CalibrationMethod method)
    {
        Assert.That(LogLoss(Memorized.Calibrate(Row.Label, method, crossTrained: false)), Is.GreaterThan(2));
        Assert.That(LogLoss(Memorized.Calibrate(Row.Label, method)), Is.EqualTo(Math.Log(2)).Within(0.02));
    }

    [Test]
    public void AGroupKeepsCopiesOfARowFromVouchingForEachOther()
    {
        Sample[] copies = [.. Training.SelectMany(row => Enumerable.Repeat(row, 3))];
        Assert.That(LogLoss(Memorized.Calibrate(Row.Label), copies), Is.GreaterThan(2));
        Assert.That(LogLoss(Memorized.CrossTrained(group: Row.X).Calibrate(Row.Label), copies), Is.EqualTo(Math.Log(2)).Within(0.02));
    }

    [Test]
    public void ProbabilitiesGoByLabelWhenAFoldLacksAClass()
    {
        // The rare label sorts first, so by position the others would shift in its fold.
        Sample[] rows = [new() { X = -1, Label = "a" }, .. Enumerable.Range(0, 40).Select(i => new Sample { X = i, Label = "b" }),
            .. Enumerable.Range(100, 40).Select(i => new Sample { X = i, Label = "c" })];
        var spy = new NearestRow();
        var features = Memorized.CrossTrained().Probabilities();
        var model = Pipeline.Create(Row, features.Classify(Row.Label, spy)).Fit(rows);
        Assert.That(model.Parts<Predictor>()[^1].Features.Select(name => name[^2..]), Is.EqualTo(new[] { "=a", "=b", "=c" }));
        Assert.That(spy.Seen[..3], Is.EqualTo(new[] { 0, 1, 0 }));
        Assert.That(spy.Seen[(3 * 41)..].Chunk(3), Is.All.EqualTo(new[] { 0, 0, 1 }));
    }

    [Test]
    public void ARowThatOnlyAFoldRefusesIsNamedByItsOwnNumber()
    {
        var picky = Features.Concat(Row.X).Classify(Row.Label, new NearestRow(reach: 50));
        var pipeline = Pipeline.Create(Row, Stacked(picky.CrossTrained()));
        Sample[] rows = [.. Training[..300], Training[300] with { X = 1e6 }, .. Training[301..]];
        Assert.That(() => pipeline.Fit(rows), Throws.TypeOf<StepException>().With.Property("Row").EqualTo(301));
        Assert.That(
            () => pipeline.CrossValidate(rows, row => row.Label), Throws.TypeOf<StepException>().With.Property("Row").EqualTo(301));
    }

    private static Producer<Classification<string>> Stacked(Producer<Classification<string>> first) =>
        first.Probabilities().Classify(Row.Label, new LogisticRegressionTrainer());

    private static double LogLoss(Producer<Classification<string>> prediction, Sample[]? training = null) =>
        Pipeline.Create(Row, prediction).Fit(training ?? Training).Evaluate(Testing, row => row.Label).LogLoss;

    private static Sample[] Noise(int first)
    {
        var random = new Random(first);
        return [.. Enumerable.Range(0, 600).Select(_ => new Sample { X = 1000 * random.NextDouble(), Label = $"{random.Next(2)}" })];
    }

    /// <summary>Is certain of the label of the training row whose first feature is nearest.</summary>
    private sealed class NearestRow(float reach = float.MaxValue) : IClassificationTrainer
    {
        public string Name => "Nearest";

        public float[] Seen { get; private set; } = [];

        public Predictor Train(TrainingSet<int> data)
        {
            Seen = [.. data.Partitions.Local.SelectMany(examples => examples.Features.Values.ToArray())];
            var classes = data.Partitions.Local.SelectMany(examples => examples.Targets.ToArray());
            return new Memory(data, [.. Seen.Chunk(data.Features.Count).Select(row => row[0]).Zip(classes)], reach);
        }

        private sealed class Memory(TrainingSet<int> data, (float X, int Class)[] known, float reach)
            : Predictor(data.Features, data.Outputs)
        {
            public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
            {
                for (var row = 0; row < rows.Count; row++)
                {
                    var x = rows.Values[row * rows.Width];
                    var nearest = known.MinBy(each => Math.Abs(each.X - x));
                    outputs[(row * Outputs.Count) + nearest.Class] =
                        Math.Abs(nearest.X - x) <= reach ? 1 : throw new RowException(firstRow + row, "too far.");
                }
            }
        }
    }
}
