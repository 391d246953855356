using static Weft.Learners.Tests.TreeData;

namespace Weft.Learners.Tests;

public sealed class CartTests
{
    private static readonly DecisionTreeTrainer Full = new() { MinChildWeight = 0 };
    private static readonly float[][] Fixed =
        [.. Enumerable.Range(0, 60).Select(i => new[] { i * 37 % 61 / 4f, ((i * i * 7) + (3 * i)) % 23, (i * 11 % 17) - 8 })];
    private static readonly double[] FixedWeights = [.. Enumerable.Range(0, 60).Select(i => 1.0 + (i % 3))];
    private static readonly double[] FixedTargets = [.. Fixed.Select((x, i) => (x[0] * x[2] / 8.0) + x[1] + (i * 29 % 13 / 7.0))];
    private static readonly float[][] Probes = [.. Fixed.Where((_, i) => i % 7 == 0)];

    [Test]
    public void EverySplitIsTheBestByBruteForce(
        [Values("gini", "entropy", "squared", "absolute")] string impurity, [Values(1, 2)] int outputs, [Values(6, 300)] int width)
    {
        const double Least = 3;
        var random = new Random(width + outputs);
        var rows = Rows(random, 128, width);
        double[] weights = [.. rows.Select(_ => random.Next(1, 9) / 4.0)];
        double[][] targets = [.. rows.Select(row => new[] { Signal(row) + random.NextDouble(), row[0] * random.NextDouble() }[..outputs])];
        int[] labels = [.. targets.Select(target => (int)Math.Abs(target[0]) % (outputs == 1 ? 2 : 5))];
        var trainer = new DecisionTreeTrainer
        {
            MinChildWeight = Least,
            ClassImpurity = impurity == "entropy" ? ClassImpurity.Entropy : ClassImpurity.Gini,
            RegressionImpurity = impurity == "absolute" ? RegressionImpurity.AbsoluteError : RegressionImpurity.SquaredError,
        };
        var vectors = Vectors(rows, isSparse: outputs == 2);
        var tree = impurity is "gini" or "entropy"
            ? trainer.TrainClassifier(vectors, labels, weights).Part<TreeModel>()
            : trainer.TrainMultiRegressor(vectors, targets, weights).Part<TreeModel>();

        Assert.That(tree.LeafCount, Is.GreaterThan(8));
        foreach (var (node, members) in tree.Route(rows))
        {
            var best = AllSplits(rows, members).Where(split => Weight(split.Left) >= Least && Weight(split.Right) >= Least)
                .Select(split => Loss(split.Left) + Loss(split.Right)).Append(Loss(members)).Min();
            var own = node.IsLeaf ? Loss(members) : members.GroupBy(row => node.GoesRight(rows[row])).Sum(side => Loss([.. side]));
            Assert.That(own, Is.EqualTo(best).Within(1e-9), $"node {node.Index}");
            Assert.That(node.Weight, Is.EqualTo(Weight(members)).And.AtLeast(Least));
        }

        double Weight(IEnumerable<int> some) => some.Sum(row => weights[row]);

        double Loss(int[] some) => impurity switch
        {
            "gini" => Weight(some) * Shares(some).Sum(share => share * (1 - share)),
            "entropy" => Weight(some) * Shares(some).Sum(share => -share * Math.Log(share)),
            "squared" =>
                Enumerable.Range(0, outputs).Average(k => Error(some, k, some.Sum(row => weights[row] * targets[row][k]) / Weight(some))),
            _ => Enumerable.Range(0, outputs).Average(k => Error(some, k, Median(some, k))),
        };

        IEnumerable<double> Shares(int[] some) => some.GroupBy(row => labels[row]).Select(alike => Weight(alike) / Weight(some));

        double Error(int[] some, int k, double centre) =>
            some.Sum(row => weights[row] * Math.Pow(Math.Abs(targets[row][k] - centre), impurity == "squared" ? 2 : 1));

        double Median(int[] some, int k)
        {
            var rest = Weight(some) / 2;
            return targets[some.OrderBy(row => targets[row][k]).First(row => (rest -= weights[row]) <= 0)][k];
        }
    }

    // This and the next two tests have scikit-learn 1.2's figures, with sample weights and the same limits.
    [TestCase(ClassImpurity.Gini, new[] { 0.088235, 0, 0.088235, 0, 0.088235, 0.796296, 0.088235, 0.796296, 1 }, 0.475456)]
    [TestCase(ClassImpurity.Entropy, new[] { 0.24, 0, 0.24, 0, 0.24, 0.894737, 0.24, 0.894737, 1 }, 0.513278)]
    public void AClassifierAgreesWithScikitLearn(ClassImpurity impurity, double[] expected, double topImportance)
    {
        int[] labels = [.. FixedTargets.Select(target => target < 7 ? 0 : target < 15 ? 1 : 2)];
        var model = (Full with { MaxDepth = 2, ClassImpurity = impurity }).TrainClassifier(Vectors(Fixed), labels, FixedWeights);
        Assert.That(model.PredictAll(Vectors(Probes)).Select(answer => answer.ProbabilityOf(1)), Is.EqualTo(expected).Within(1e-6));
        Assert.That(model.Part<TreeModel>().TopFeaturesByGain(1)[0].Gain, Is.EqualTo(topImportance).Within(1e-6));
    }

    [Test]
    public void ARegressorAgreesWithScikitLearn()
    {
        double[] pruned = [-0.467097, 22.043257, 7.459627, 22.043257, -0.467097, 11.403827, 7.459627, 11.403827, 11.339286];
        Check(Full with { MaxDepth = 3 }, 13,
            [-0.467097, 18.948909, 7.459627, 23.435714, -0.467097, 11.403827, 7.459627, 11.403827, 11.339286]);
        Check(Full with { MinImpurityDecrease = 1.5 }, 11, pruned);
        Check(Full with { MaxLeaves = 6 }, 11, pruned);
        Check(
            Full with { MinChildWeight = 15 },
            11,
            [-0.467097, 20.409401, 7.459627, 21.754167, -0.467097, 10.613343, 7.459627, 13.497545, 21.754167]);
        Check(
            Full with { MaxDepth = 2, RegressionImpurity = RegressionImpurity.AbsoluteError },
            7,
            [1.428571, 22.285714, 1.428571, 22.285714, 1.428571, 10.638393, 1.428571, 10.638393, 11.339286]);

        static void Check(DecisionTreeTrainer trainer, int nodes, double[] expected)
        {
            var model = trainer.TrainRegressor(Vectors(Fixed), FixedTargets, FixedWeights);
            Assert.That(model.PredictAll(Vectors(Probes)), Is.EqualTo(expected).Within(1e-6), trainer.ToString());
            Assert.That(model.Part<TreeModel>().NodeCount, Is.EqualTo(nodes));
        }
    }

    [Test]
    public void SeveralTargetsShareATreeOrHaveOneEach()
    {
        double[][] targets = [.. FixedTargets.Select((target, i) => new[] { target, (Math.Abs(Fixed[i][2]) * 3) + (i * 5 % 7 / 3.0) })];
        var trainer = Full with { MaxDepth = 2 };
        Assert.That(
            trainer.TrainMultiRegressor(Vectors(Fixed), targets, FixedWeights).PredictAll(Vectors(Probes)).Select(answer => answer[1]),
            Is.EqualTo(new[] { 18.803922, 6.25, 18.803922, 6.25, 18.803922, 13.080247, 18.803922, 13.080247, 6.25 }).Within(1e-6));
        Assert.That(
            (trainer with { IndependentOutputs = true }).TrainMultiRegressor(Vectors(Fixed), targets).PredictAll(Vectors(Fixed))
                .Select(both => both[1]),
            Is.EqualTo(trainer.TrainRegressor(Vectors(Fixed), [.. targets.Select(both => both[1])]).PredictAll(Vectors(Fixed))));
    }

    [Test]
    public void AThresholdIsMidwayBetweenTheNodesOwnValues()
    {
        var tree = Full.TrainRegressor(Vectors([[0, 1], [0, 9], [1, 2], [1, 3]]), [0, 1, 50, 50]).Part<TreeModel>();
        Assert.That((tree.Root.Threshold, tree.Root.Left.Threshold), Is.EqualTo((0.5f, 5f)));
    }

    [Test]
    public void ALeafStoresOnlyItsOwnClasses()
    {
        var rows = Column(Enumerable.Range(0, 1200).Select(i => (float)(i % 300)));
        int[] labels = [.. Enumerable.Range(0, 1200)];
        var tree = (Full with { ClassImpurity = ClassImpurity.Entropy }).TrainClassifier(rows, labels).Part<TreeModel>();
        Assert.That((tree.LeafCount, tree.Tree.LeafValues.Length), Is.EqualTo((300, 1200)));
    }

    [Test]
    public void AForestIsTheMeanOfDifferentTrees([Values] bool isExtra)
    {
        var rows = Rows(new Random(1), 200, 5);
        var trainer = new RandomForestTrainer { Trees = 11, MaxDepth = 5, RandomSplitPoints = isExtra, Bootstrap = !isExtra };
        var model = trainer.TrainRegressor(Vectors(rows), [.. rows.Select(Signal)]);
        var trees = model.Part<TreeEnsemble>().Trees;
        Assert.That(trees.Select(tree => tree.ToText()), Is.Unique.And.Exactly(11).Items);
        Assert.That(trees.Select(tree => tree.Root.Weight), Is.All.EqualTo(200));
        Assert.That(
            model.PredictAll(Vectors(rows)),
                Is.EqualTo(Vectors(rows).Select(row => trees.Average(tree => tree.Explain(row).Leaf.Values[0]))));
    }

    [Test]
    public void ANodeDrawsFeaturesUntilOneSplitsIt([Values(4, 600)] int width)
    {
        float[][] rows = [.. Enumerable.Range(0, width).Select(i => Enumerable.Range(0, width).Select(j => i == j ? 1f : 0).ToArray())];
        int[] labels = [.. Enumerable.Range(0, width).Select(i => i % 3)];
        var model =
            new RandomForestTrainer { Trees = 2, Bootstrap = false, FeatureFraction = 1e-6 }.TrainClassifier(Vectors(rows, true), labels);
        Assert.That(model.PredictAll(Vectors(rows, true)).Select((answer, i) => answer.ProbabilityOf(labels[i])), Is.All.EqualTo(1));
    }
}
