namespace Weft.Learners.Tests;

[Struct]
internal sealed partial record Fusible(double? Number, int Count, bool Flag, string? Text, DayOfWeek? Day);

public sealed class FusionTests
{
    private static readonly Placeholder<Fusible> Row = new();

    [Test]
    public void FusedStepsGiveExactlyWhatTheyDoOneByOne()
    {
        var random = new Random(1);
        Fusible[] rows = [.. Enumerable.Range(0, 3000).Select(i => new Fusible(
            random.Next(5) switch { 0 => null, 1 => -0.0, _ => random.NextDouble() }, random.Next(3), i % 2 == 0,
            random.Next(9) switch { 0 => null, 1 => "", _ => new('a', random.Next(1, i < 2000 ? 25 : 30)) },
            random.Next(4) == 0 ? null : (DayOfWeek)random.Next(7)))];
        var numbers = Features.Concat(Row.Number, Row.Count, Row.Flag);
        Producer<FeatureVector>[] all =
        [
            numbers.FillMissing().Standardize(), numbers.Standardize().FillMissing(), numbers.Standardize(center: false).Standardize(),
            Features.Concat(Row.Text.OneHot(maxCategories: 5), numbers.Standardize(), Row.Day.OneHot(), numbers, Row.Text.OneHot()),
            Features.Concat(Features.Concat(numbers.FillMissing(), Row.Text.OneHot()), Row.Count.OneHot()).FillMissing(),
        ];
        foreach (var features in all)
        {
            // Training runs the steps one by one.
            var onlooker = new Onlooker();
            Pipeline.Create(Row, features.Cluster(onlooker)).Fit(rows[..2000]);
            var model = Pipeline.Create(Row, features).Fit(rows[..2000]);
            Assert.That(model.PredictAll(rows[..2000]).Select(row => row.Values.ToArray()), Is.EqualTo(onlooker.Rows));
            Assert.That(rows.Select(row => model.Predict(row).Values), Is.EqualTo(model.PredictAll(rows).Select(row => row.Values)));
        }
    }

    private sealed class Onlooker : IClusteringTrainer
    {
        public List<float[]> Rows { get; } = [];

        public string Name => "Onlooker";

        public Predictor Train(TrainingSet<NoTarget> data)
        {
            foreach (var examples in data.Partitions.Local)
            {
                for (var row = 0; row < examples.Count; row++)
                {
                    Rows.Add(new float[data.Features.Count]);
                    examples.Features.CopyRowTo(row, Rows[^1]);
                }
            }

            return new Zeros(data.Features, ["0"]);
        }
    }

    private sealed class Zeros(FeatureSpace features, string[] outputs) : Predictor(features, outputs)
    {
        public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs) => outputs.Clear();
    }
}
