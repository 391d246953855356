using Weft.Text;

namespace Weft.Contract.Tests;

/// <summary>Enough rows for samples to be drawn, for trees to be split ahead, and for uneven trees of machines.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class ManyMachinesTests
{
    private static readonly Row[] Rows =
        [.. Row.Generate(66_000, seed: 4).Select((row, i) => i % 7 == 0 ? row with { Weight = 0.1 * (i % 3) } : row)];
    private static readonly Placeholder<Row> Input = new();
    private static readonly Producer<FeatureVector> Table = Features.Concat(Input.X, Input.Y, Input.Sometimes, Input.City.OneHot());

    private static Case[] Cases =>
    [
        Of("logistic", Table.FillMissing().Classify(Input.Label, new LogisticRegressionTrainer { MaxIterations = 8 })),
        Of("k-means", Table.FillMissing().Cluster(new KMeansTrainer { Clusters = 5, Starts = 2, MaxIterations = 8 })),
        Of("boosted classes",
            Table.Classify(Input.Label, new GradientBoostingTrainer { Rounds = 3, EarlyStoppingRounds = 2 }, Input.Weight)),
        Of("boosted targets",
            Table.Regress(Input.Target, new GradientBoostingTrainer { Rounds = 4, RowFraction = 0.7, FeatureFraction = 0.8 })),
        Of("buckets", Table.QuantileBuckets(7)),
    ];

    [TestCaseSource(nameof(Cases))]
    public void AnyNumberOfMachinesAndAnyBudgetGiveOneModel(Case each)
    {
        var expected = each.Fit(Rows, new() { Threads = 1 }).PredictAll(Row.Testing);
        Assert.That(DistributedFit.MaxMachines(Rows.Length), Is.EqualTo(8));
        foreach (var machines in new[] { 1, 3, 7 })
        {
            Assert.That(each.FitOn(machines, Rows).PredictAll(Row.Testing), Is.EqualTo(expected), $"{machines} machines");
        }

        foreach (var budget in new[] { 0, 2_000_000 })
        {
            Assert.That(each.Fit(Rows, new() { MemoryBudget = budget }).PredictAll(Row.Testing), Is.EqualTo(expected), $"{budget} bytes");
        }
    }

    [Test]
    public void OtherMachinesGoOnFromACheckpointButNotWithOtherRows()
    {
        var pipeline = Pipeline.Create(Input, Table.FillMissing().Standardize().Regress(Input.Target, new RidgeTrainer()));
        var first = new Machines(4);
        var expected = first.Fit(pipeline, Rows).PredictAll(Row.Testing);
        List<string> stages = [];
        var options = new FitOptions { Progress = new Reports(report => stages.Add(report.Stage)) };
        Assert.That(new Machines(1).Fit(pipeline, Rows, first.Checkpoints[^1], options).PredictAll(Row.Testing), Is.EqualTo(expected));
        Assert.That(stages.Select(stage => stage.Split('(')[0]).Distinct().ToArray(), Is.EqualTo("Reading rows,Ridge".Split(',')));
        Assert.That(
            () => new Machines(3).Fit(pipeline, [.. Rows[1..], Rows[0]], first.Checkpoints[0]), Throws.TypeOf<DataChangedException>());
    }

    [Test]
    public void ABadRowIsNamedByItsNumberInAllTheData()
    {
        var pipeline = Pipeline.Create(Input, Features.Concat(Input.X).Classify(Input.Label, new LogisticRegressionTrainer()));
        Row[] rows = [.. Rows[..60_000], Rows[0] with { Label = null }, .. Rows[60_000..]];
        Assert.That(
            () => new Machines(3).Fit(pipeline, rows),
            Throws.TypeOf<StepException>().With.Property(nameof(StepException.Row)).EqualTo(60_001));
    }

    [Test]
    public void SgdVisitsTheRowsInOneOrderWhateverTheBudget()
    {
        // Wide enough that a window of partitions takes several runs.
        var wide = Features.Concat([.. Enumerable.Range(0, 40).Select(i => (NumericInput)(i % 2 == 0 ? Input.X : Input.Y))]);
        var each = Of("sgd", wide.Classify(Input.Label, new SgdClassificationTrainer { Epochs = 2 }, Input.Weight));
        Assert.That(each.Fit(Rows, new() { MemoryBudget = 0 }).PredictAll(Row.Testing), Is.EqualTo(each.Fit(Rows).PredictAll(Row.Testing)));
    }

    [TestCase(1, null, 3000)]
    [TestCase(2, null, 3000)]
    [TestCase(1, 500, 3000)]
    [TestCase(1, 15_000, 9_999_999, Description = "Most tie for the last place")]
    public void NgramsCountedInLittleMemoryAreThoseOfBruteForce(int minCount, int? maxSize, int words)
    {
        var random = new Random(5);
        Row[] rows = [.. Enumerable.Range(0, 6 * 17_000).Select(_ => $"w{(int)Math.Pow(words, Math.Sqrt(random.NextDouble())):D7}")
            .Chunk(6).Select(some => new Row { Words = some })];
        var expected = rows.SelectMany(row => row.Words.Concat(row.Words.Zip(row.Words[1..], (a, b) => $"{a} {b}")).Distinct())
            .CountBy(ngram => ngram).Where(each => each.Value >= minCount)
            .OrderByDescending(each => each.Value).ThenBy(each => each.Key, StringComparer.Ordinal).Take(maxSize ?? int.MaxValue)
            .Select(each => each.Key).Order(StringComparer.Ordinal).ToArray();
        var pipeline = Pipeline.Create(Input, Input.Words.Ngrams(maxLength: 2, minCount: minCount, maxSize: maxSize));
        var scant = new FitOptions { MemoryBudget = 0 };
        foreach (var model in new[] { pipeline.Fit(rows), pipeline.Fit(rows, scant), new Machines(3).Fit(pipeline, rows, options: scant) })
        {
            Assert.That(model.Predict(rows[0]).Names.Select(name => name.Split('=')[1]).SequenceEqual(expected));
        }
    }

    private static Case Of<TResult>(string name, IProducer<TResult> output) => Case.Of(name, Pipeline.Create(Input, output).ApplyTo);
}
