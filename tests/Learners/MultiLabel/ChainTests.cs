using Weft.Csv;
using Weft.Numerics;

namespace Weft.Learners.Tests;

[Struct]
public sealed partial class Gene
{
    [FieldRange("f1", "f103")] public required float[] Expression { get; init; }
    [FieldRange("l1", "l14")] public required bool[] Flags { get; init; }

    public int[] Functions => [.. Enumerable.Range(0, Flags.Length).Where(i => Flags[i])];
}

public sealed class ChainTests
{
    private static readonly LogisticRegressionTrainer Logistic = new();
    private static readonly float[][] Rows = Points.Cloud(300, 3);
    private static readonly float[][] Unseen = Points.Cloud(40, 3, seed: 2);
    private static readonly double[] Weights = [.. Rows.Select((_, row) => 1.0 + (row % 3))];

    private static readonly string[][] Tags = [.. Rows.Select((x, row) => new[]
    {
        (x[0] > 0.5) ^ (row % 7 == 0) ? "a" : null, (x[0] + x[1] > 1) ^ (row % 7 == 0) ? "b" : null, x[2] > x[1] ? "c" : null,
    }.OfType<string>().ToArray())];

    [Test]
    public void AChainIsOneBuiltFromDirectCalls([Values] bool isSparse)
    {
        string[] order = ["c", "a", "b"];
        var model = Fit(new ClassifierChainTrainer(Logistic) { Order = order }, isSparse).Reloaded();
        var (training, testing) = (Rows, Unseen);
        foreach (var label in order)
        {
            bool[] truths = [.. Tags.Select(tags => tags.Contains(label))];
            var link = Logistic.TrainClassifier(training.ToVectors(isSparse), truths, Weights);
            double[] expected = [.. link.PredictAll(testing.ToVectors()).Select(answer => answer.ProbabilityOf(true))];
            Assert.That(model.PredictAll(Unseen.ToVectors()).Select(answer => answer.ProbabilityOf(label)), Is.EqualTo(expected));
            training = [.. training.Zip(truths, Extended)];
            testing = [.. testing.Zip(expected.Select(probability => probability > 0.5), Extended)];
        }

        var chain = model.Part<ClassifierChainModel>();
        Assert.That(chain.Order, Is.EqualTo(order));
        Assert.That(chain.Members, Is.EqualTo(model.Parts<LinearModel>()));
        Assert.That(chain.Members[1].Features.Skip(3), Is.EqualTo(new[] { "CC_FEATURES_c_NEGATIVE", "CC_FEATURES_c_POSITIVE" }));

        static float[] Extended(float[] row, bool flag) => [.. row, flag ? 0 : 1, flag ? 1 : 0];
    }

    [Test]
    public void BinaryRelevanceIsOneClassifierForEachLabel([Values("a", "b", "c")] string label)
    {
        var alone = Logistic.TrainClassifier(Rows.ToVectors(), [.. Tags.Select(tags => tags.Contains(label))], Weights);
        Assert.That(
            Fit(new BinaryRelevanceTrainer(Logistic)).PredictAll(Unseen.ToVectors()).Select(answer => answer.ProbabilityOf(label)),
            Is.EqualTo(alone.PredictAll(Unseen.ToVectors()).Select(answer => answer.ProbabilityOf(true))));
    }

    [Test]
    public void AnEnsembleIsTheMeanOfItsChains()
    {
        var model = Fit(new ChainEnsembleTrainer(Logistic) { Chains = 5 });
        var chains = model.Part<ChainEnsembleModel>().Chains;
        var alone = chains.Select(chain => Fit(new ClassifierChainTrainer(Logistic) { Order = chain.Order })).ToArray();
        Assert.That(chains.DistinctBy(chain => string.Concat(chain.Order)).Count(), Is.GreaterThan(1));
        Assert.That(
            Unseen.ToVectors().Select(row => model.Predict(row).ProbabilityOf("b")),
            Is.EqualTo(Unseen.ToVectors().Select(row => alone.Average(chain => chain.Predict(row).ProbabilityOf("b")))).Within(1e-12));
    }

    [Test]
    public void TheSeedAndTheCountDrawTheOrder()
    {
        var trainer = new ClassifierChainTrainer(Logistic);
        string[] byCount = [.. Enumerable.Range(0, 8).Select(_ => OrderOf(trainer))];
        string[] bySeed = [.. Enumerable.Range(0, 8).Select(seed => OrderOf(new(Logistic) { Seed = seed }))];
        Assert.That((byCount.Distinct().Count() > 2, bySeed.Distinct().Count() > 2, bySeed[0]), Is.EqualTo((true, true, byCount[0])));

        static string OrderOf(ClassifierChainTrainer trainer) => string.Concat(Fit(trainer).Part<ClassifierChainModel>().Order);
    }

    [Test]
    public void AnOrderNamesEveryLabelOnce()
    {
        Assert.That(() => Ordered("a", "b", "a"), Throws.ArgumentException.With.Message.Contains("Order repeats \"a\""));
        Assert.That(() => Fit(Ordered("a", "b")), Throws.InstanceOf<WeftException>().With.Message.Contains("leaves out \"c\""));
        Assert.That(() => Fit(Ordered("a", "b", "c", "d")), Throws.InstanceOf<WeftException>().With.Message.Contains("has \"d\""));
        Assert.That(Ordered("a", "b") with { }, Is.EqualTo(Ordered("a", "b")).And.Not.EqualTo(Ordered("b", "a")));

        static ClassifierChainTrainer Ordered(params string[] order) => new(Logistic) { Order = order };
    }

    [Test]
    public void AddedNamesNeverCollide()
    {
        string[] names = ["CC_FEATURES_a_POSITIVE", "CC_FEATURES__a_POSITIVE", "CC_FEATURES__a_NEGATIVE"];
        var model = new ClassifierChainTrainer(Logistic) { Order = ["a", "b", "c"] }
            .TrainMultiLabelClassifier(Rows.ToVectors(), Tags, featureNames: names).Reloaded();
        Assert.That(model.Part<ClassifierChainModel>().Members[2].Features, Is.Unique.And.Contain("CC_FEATURES___a_POSITIVE"));
    }

    [Test]
    public void ALabelMayBeAlwaysOrNeverTrue()
    {
        // The one row that says otherwise has no weight.
        string[][] tags = [["never"], .. Tags.Skip(1).Select(own => (string[])[.. own, "always"])];
        IMultiLabelTrainer[] trainers =
            [new BinaryRelevanceTrainer(Logistic), new ClassifierChainTrainer(Logistic), new ChainEnsembleTrainer(Logistic)];
        foreach (var trainer in trainers)
        {
            var model = trainer.TrainMultiLabelClassifier(Rows.ToVectors(), tags, [0, .. Weights[1..]]).Reloaded();
            var answers = model.PredictAll(Unseen.ToVectors());
            Assert.That(
                answers.Select(answer => (answer.ProbabilityOf("always"), answer.ProbabilityOf("never"))), Is.All.EqualTo((1.0, 0.0)));
        }
    }

    [Test]
    public void UntunedChainsLearnYeast()
    {
        Gene[] training = [.. new CsvReader<Gene>(TestData.Find("yeast/train.csv"))];
        Gene[] testing = [.. new CsvReader<Gene>(TestData.Find("yeast/test.csv"))];
        var gene = new Placeholder<Gene>();
        Assert.That(MicroF1(new ClassifierChainTrainer(Logistic)), Is.AtLeast(0.595));
        Assert.That(MicroF1(new ChainEnsembleTrainer(Logistic) { Chains = 20 }), Is.AtLeast(0.63));

        double MicroF1(IMultiLabelTrainer trainer) => Pipeline
            .Create(gene, Features.Concat(gene.Expression).ClassifyMany(gene.Functions, trainer))
            .Fit(training).Evaluate(testing, row => row.Functions).MicroF1;
    }

    private static Model<NumericVector<float>, MultiLabelClassification<string>> Fit(IMultiLabelTrainer trainer, bool isSparse = false) =>
        trainer.TrainMultiLabelClassifier(Rows.ToVectors(isSparse), Tags, Weights);
}
