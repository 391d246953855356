namespace Weft.Learners.Tests;

public sealed class CrossValidationTests
{
    private static readonly Placeholder<Sample> Row = new();
    private static readonly Sample[] Rows = Sample.Generate(120, classes: 3);
    private static readonly Pipeline<Sample, Classification<string>> Classifier =
        Pipeline.Create(Row, Features.Concat(Row.X, Row.Y, Row.City.OneHot()).Classify(Row.Label, new LogisticRegressionTrainer()));

    [Test]
    public void ItIsFittingAndEvaluatingEachFoldByHandInOneReading()
    {
        var reads = 0;
        var metrics = Classifier.CrossValidate(Rows.Where(_ => ++reads > 0), row => row.Label, folds: 3, seed: 4);
        Assert.That(reads, Is.EqualTo(Rows.Length));
        Assert.That(
            metrics.Select(each => each.LogLoss),
            Is.EqualTo(Rows.Folds(3, 4, row => row.Label)
                .Select(fold => Classifier.Fit(fold.Train).Evaluate(fold.Test, row => row.Label).LogLoss)));
    }

    [Test]
    public void EveryOtherTaskIsMeasuredOnTheSameFolds()
    {
        var features = Features.Concat(Row.X, Row.Y);
        var chain =
            Pipeline.Create(Row, features.ClassifyMany(Row.Select(Tags), new ClassifierChainTrainer(new LogisticRegressionTrainer())));
        Assert.That(
            chain.CrossValidate(Rows, Tags, folds: 3).Select(each => each.MicroF1),
            Is.EqualTo(Rows.Folds(3).Select(fold => chain.Fit(fold.Train).Evaluate(fold.Test, Tags).MicroF1)));
        var clusters = Pipeline.Create(Row, features.Cluster(new KMeansTrainer { Clusters = 3 }));
        Assert.That(
            clusters.CrossValidate(Rows, folds: 3).Select(each => each.Inertia),
            Is.EqualTo(Rows.Folds(3).Select(fold => clusters.Fit(fold.Train).Evaluate(fold.Test).Inertia)));
        var both = Pipeline.Create(Row, features.RegressMany([Row.Weight, Row.X], new RidgeTrainer()));
        Assert.That(
            both.CrossValidate(Rows, row => new[] { row.Weight, row.X }, folds: 3).Select(each => each.RSquared),
            Is.EqualTo(Rows.Folds(3).Select(fold => both.Fit(fold.Train).Evaluate(fold.Test, row => [row.Weight, row.X]).RSquared)));

        static string[] Tags(Sample row) => [row.Label!, row.City!];
    }

    [Test]
    public void FeatureStepsAreRefittedToo()
    {
        Sample[] rows = [.. Enumerable.Range(0, 6).Select(i => new Sample { City = $"c{i}" })];
        var known = Pipeline.Create(Row, Row.City.OneHot()).CrossValidate(rows, (model, test) => model.Predict(test[0]).Names.Count, 3);
        Assert.That(known, Is.EqualTo(new[] { 4, 4, 4 }));
    }

    [Test]
    public void ErrorsNameTheRowInTheWholeData([Range(0, 3)] int seed)
    {
        Sample[] With(Sample bad) => [.. Rows[..99], bad, .. Rows[100..]];

        // The bad row is met in fitting or in scoring, as the seed has it.
        Assert.That(
            () => Classifier.CrossValidate(With(Rows[99] with { Y = null }), row => row.Label, 2, seed),
            Throws.TypeOf<StepException>().With.Property("Row").EqualTo(100).And.Message.StartWith("Fold 1/2"));
        Assert.That(
            () => Classifier.CrossValidate(With(Rows[99] with { Y = null }), (model, test) => test.Select(model.Predict).Last(), 2, seed),
            Throws.TypeOf<StepException>().With.Property("Row").EqualTo(100));
        Assert.That(
            () => Classifier.CrossValidate(With(Rows[99] with { Label = null }), row => row.Label, 2, seed),
            Throws.InstanceOf<WeftException>().With.Message.Match("[Rr]ow 100[ :]"));
    }

    [Test]
    public void AClassRarerThanTheFoldsWorksUnlessItIsOneOfTwo()
    {
        var metrics = Classifier.CrossValidate([.. Rows, Rows[0] with { Label = "rare" }], row => row.Label);
        Assert.That(metrics.Sum(each => each.Classes.Single(one => one.Label == "rare").Actual), Is.EqualTo(1));

        var flags = Pipeline.Create(Row, Features.Concat(Row.X).Classify(Row.Flag, new LogisticRegressionTrainer()));
        Assert.That(
            () => flags.CrossValidate(Rows.Select((row, i) => row with { Flag = i == 0 }), row => row.Flag),
            Throws.TypeOf<StepException>().With.Message.Match("Fold ./5 could not be fitted.*single class"));
    }

    [Test]
    public void ProgressAndCancellationReachTheLastFold()
    {
        using var cancellation = new CancellationTokenSource();
        var options =
            new FitOptions { CancellationToken = cancellation.Token, Progress = new CancelAt("Fold 3/3: Logistic", cancellation) };
        Assert.That(
            () => Classifier.CrossValidate(Rows, row => row.Label, 3, options: options), Throws.InstanceOf<OperationCanceledException>());
    }

    private sealed class CancelAt(string stage, CancellationTokenSource cancellation) : IProgress<FitProgress>
    {
        public void Report(FitProgress value)
        {
            if (value.Stage.StartsWith(stage, StringComparison.Ordinal))
            {
                cancellation.Cancel();
            }
        }
    }
}
