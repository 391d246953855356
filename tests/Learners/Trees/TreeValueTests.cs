using Weft.Numerics;
using static Weft.Learners.Tests.TreeData;

namespace Weft.Learners.Tests;

/// <summary>Awkward features, targets and weights, with both ways of growing a tree.</summary>
public sealed class TreeValueTests
{
    private static Trainer[] Exact =>
    [
        new DecisionTreeTrainer { MinChildWeight = 0 },
        new GradientBoostingTrainer { Rounds = 1, LearningRate = 1, MinChildWeight = 0, MaxLeaves = 300 },
    ];

    private static Trainer[] Untuned =>
        [new DecisionTreeTrainer(), new RandomForestTrainer { Trees = 9 }, new GradientBoostingTrainer { Rounds = 9 }];

    [TestCaseSource(nameof(Exact))]
    public void NeighbouringAndExtremeFloatsAreToldApart(IRegressionTrainer trainer)
    {
        float[] centres = [float.MinValue, -1, 0, 0.1f, 1, 16_777_216, float.MaxValue];
        float[] values = [.. centres.SelectMany(value => new[] { float.BitDecrement(value), value, float.BitIncrement(value) }), float.NaN];
        double[] targets = [.. values.Select((_, i) => (double)(i * 7 % 22))];
        var model = trainer.TrainRegressor(Column(values), targets).Reloaded();
        Assert.That(model.PredictAll(Column(values)), Is.EqualTo(targets).Within(1e-9));
        Assert.That(model.Predict(Column(-0f)[0]), Is.EqualTo(model.Predict(Column(0f)[0])));
    }

    [TestCaseSource(nameof(Untuned))]
    public void PredictionSendsRowsWhereTrainingDid(IRegressionTrainer trainer)
    {
        // More distinct values than are tallied, so the bins come from a sample.
        var random = new Random(1);
        float[][] rows =
            [.. Enumerable.Range(0, 150_000).Select(i => new[] { i % 50 == 0 ? float.NaN : i % 51 == 0 ? 0 : 1 + (i * 1.2e-7f) })];
        random.Shuffle(rows);
        trainer = trainer is RandomForestTrainer forest ? forest with { Trees = 1, Bootstrap = false, RandomSplitPoints = true } : trainer;
        var model = trainer.TrainRegressor(Vectors(rows), [.. rows.Select(row => float.IsNaN(row[0]) ? 0 : Math.Sin(row[0] * 3000))]);
        var tree = model.Parts<TreeModel>()[^1];
        Assert.That(tree.LeafCount, Is.GreaterThan(30));
        Assert.That(tree.Route(rows).Where(each => each.Node.Weight != each.Members.Length), Is.Empty);
    }

    [TestCaseSource(nameof(Exact))]
    public void MissingValuesGoWhereTheyBelongOrElseWithTheMajority(IRegressionTrainer trainer)
    {
        var missing = Column(float.NaN)[0];
        var rows = Column(1, 2, 3, float.NaN);
        Assert.That(trainer.TrainRegressor(rows, [8, 0, 0, 8]).Parts<TreeModel>()[0].Root.ToString(), Is.EqualTo("x[0] > 1.5"));
        Assert.That(trainer.TrainRegressor(rows, [0, 0, 8, 8]).Parts<TreeModel>()[0].Root.ToString(), Is.EqualTo("x[0] > 2.5 or missing"));
        Assert.That(
            trainer.TrainRegressor(rows, [0, 0, 0, 8]).PredictAll(Column(float.PositiveInfinity, float.NaN)), Is.EqualTo(new[] { 0, 8 }));
        Assert.That(trainer.TrainRegressor(rows[..3], [6, 0, 0]).Predict(missing), Is.EqualTo(0).Within(1e-9));
        Assert.That(trainer.TrainRegressor(rows[..3], [6, 0, 0], [5, 1, 1]).Predict(missing), Is.EqualTo(6).Within(1e-9));
    }

    [TestCaseSource(nameof(Untuned))]
    public void TheUnitsOfTargetsAndWeightsDoNotMatter(IRegressionTrainer trainer)
    {
        var rows = Rows(new Random(2), 256, 5);
        var usual = Fit(scale: 1, weight: 1);
        Assert.That(usual.Distinct().Count(), Is.GreaterThan(20));
        Assert.That(Fit(Math.ScaleB(1, 900), 1), Is.EqualTo(usual));
        Assert.That(Fit(Math.ScaleB(1, -900), 1), Is.EqualTo(usual));
        Assert.That(Fit(1, weight: 1.0 / 256), Is.EqualTo(usual));

        double[] Fit(double scale, double weight) => [.. ((IRegressionTrainer)((Trainer)trainer with { InvocationCount = 0 }))
            .TrainRegressor(Vectors(rows), [.. rows.Select(row => scale * Signal(row))], [.. rows.Select(_ => weight)]).Reloaded()
            .PredictAll(Vectors(rows)).Select(answer => answer / scale)];
    }

    [TestCaseSource(nameof(Untuned))]
    public void SparseRowsGiveTheModelOfDenseOnesHoweverWide(IClassificationTrainer trainer)
    {
        const int Spacing = 15_000;
        var rows = Rows(new Random(3), 1500, 300);
        bool[] labels = [.. rows.Select(row => Signal(row) > 2)];
        NumericVector<float>[] wide = [.. rows.Select(row =>
        {
            int[] stored = [.. Enumerable.Range(0, row.Length).Where(i => row[i] != 0)];
            return SparseVector.Create<float>(row.Length * Spacing, [.. stored.Select(i => i * Spacing)], [.. stored.Select(i => row[i])]);
        })];
        Assert.That(Fit(wide), Is.EqualTo(Fit(Vectors(rows))));

        double[] Fit(NumericVector<float>[] vectors) => [.. ((IClassificationTrainer)((Trainer)trainer with { InvocationCount = 0 }))
            .TrainClassifier(vectors, labels).PredictAll(vectors).Select(answer => answer.ProbabilityOf(true))];
    }

    [Test]
    public void BinsHoldEqualWeightAndAHeavyValueHasItsOwn()
    {
        float[] values = [.. Enumerable.Range(1, 151).Select(i => (float)i)];
        double[] weights = [.. values.Select(value => value == 51 ? 1000.0 : value < 51 ? 2 : 1)];
        var tree =
            new DecisionTreeTrainer { MaxBins = 5 }.TrainRegressor(Column(values), [.. values.Select(value => (double)value)], weights);
        Assert.That(
            tree.Part<TreeModel>().Nodes.Where(node => !node.IsLeaf).Select(node => node.Threshold),
                Is.EquivalentTo([25.5f, 50.5f, 51.5f, 101.5f]));
    }

    [Test]
    public void ABadSettingIsRefusedByName()
    {
        Refused("MaxDepth", () => new DecisionTreeTrainer { MaxDepth = -1 });
        Refused("MaxBins", () => new RandomForestTrainer { MaxBins = 4096 });
        Refused("FeatureFraction", () => new RandomForestTrainer { FeatureFraction = double.NaN });
        Refused("ClassImpurity", () => new RandomForestTrainer { ClassImpurity = (ClassImpurity)7 });
        Refused("HeldOutFraction", () => new GradientBoostingTrainer { HeldOutFraction = 1 });

        static void Refused(string name, Func<Trainer> create) =>
            Assert.That(create, Throws.TypeOf<ArgumentOutOfRangeException>().With.Property("ParamName").EqualTo(name));
    }
}
