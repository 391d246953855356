using static Weft.Learners.Tests.TreeData;

namespace Weft.Learners.Tests;

public sealed class BoostingTests
{
    [Test]
    public void EverySplitAndLeafFollowsFromTheGradients([Values(0, 2, 3)] int classes, [Values(6, 300)] int width)
    {
        const double L2 = 0.5, Rate = 0.3, Least = 4.1;
        var random = new Random(classes + width);
        var rows = Rows(random, 160, width);
        double[] weights = [.. rows.Select(_ => random.Next(1, 9) / 4.0)];
        double[] targets = [.. rows.Select(row => Signal(row) + random.NextDouble())];
        int[] labels = [.. targets.Select(target => (int)Math.Abs(target) % Math.Max(1, classes))];
        var trainer = new GradientBoostingTrainer { Rounds = 3, MaxLeaves = 6, L2 = L2, LearningRate = Rate, MinChildWeight = Least };
        var ensemble = classes == 0
            ? trainer.TrainRegressor(Vectors(rows), targets, weights).Part<TreeEnsemble>()
            : trainer.TrainClassifier(Vectors(rows, isSparse: true), labels, weights).Part<TreeEnsemble>();

        // A feature whose non-zero rows are too light for a child is never used, whatever their curvature.
        bool[] isUsed =
            [.. Enumerable.Range(0, width).Select(feature => weights.Where((_, row) => rows[row][feature] != 0).Sum() >= Least)];
        rows = [.. rows.Select(row => row.Select((value, feature) => isUsed[feature] ? value : 0).ToArray())];
        double[][] scores = [.. rows.Select(_ => ensemble.Biases.ToArray())];
        foreach (var round in ensemble.Trees.Chunk(ensemble.Biases.Count))
        {
            double[][] before = [.. scores.Select(own => own.ToArray())];
            foreach (var (score, tree) in round.Index())
            {
                var gradients = Enumerable.Range(0, rows.Length).Select(row => Gradient(before[row], row, score)).ToArray();
                var mostLeft = 0.0;
                foreach (var (node, members) in tree.Route(rows))
                {
                    var least = Least * Curvature(members) / members.Sum(row => weights[row]);
                    var best = AllSplits(rows, members).Where(split => Math.Min(Curvature(split.Left), Curvature(split.Right)) >= least)
                        .Select(split => Worth(split.Left) + Worth(split.Right) - Worth(members)).Append(0).Max();
                    if (node.IsLeaf)
                    {
                        Assert.That(node.Values[0], Is.EqualTo(-Rate * Slope(members) / (Curvature(members) + L2)).Within(1e-9));
                        Array.ForEach(members, row => scores[row][score] += node.Values[0]);
                        mostLeft = Math.Max(mostLeft, best);
                        continue;
                    }

                    var own = members.GroupBy(row => node.GoesRight(rows[row])).Sum(side => Worth([.. side])) - Worth(members);
                    Assert.That(own, Is.EqualTo(best).Within(1e-8));
                }

                Assert.That(tree.LeafCount == 6 || mostLeft < 1e-8);

                double Slope(int[] some) => some.Sum(row => weights[row] * gradients[row].Slope);

                double Curvature(int[] some) => some.Sum(row => weights[row] * gradients[row].Curvature);

                double Worth(int[] some) => Math.Pow(Slope(some), 2) / (Curvature(some) + L2);
            }
        }

        (double Slope, double Curvature) Gradient(double[] own, int row, int score)
        {
            var chance = classes == 2 ? 1 / (1 + Math.Exp(-own[0])) : Math.Exp(own[score]) / own.Sum(Math.Exp);
            return classes == 0
                ? (own[0] - targets[row], 1)
                : (chance - (labels[row] == (classes == 2 ? 1 : score) ? 1 : 0), chance * (1 - chance) * (classes == 2 ? 1 : 1.5));
        }
    }

    [Test]
    public void WithOneFullStepItGrowsTheTreeOfCart([Values(6, 90)] int width)
    {
        // The narrow rows make several shards, and the wide ones several tiles.
        var random = new Random(width);
        float[][] rows = [.. Enumerable.Range(0, width == 6
            ? 25_000
            : 3000).Select(_ => new float[width].Select(_ => (float)random.Next(250)).ToArray())];
        double[] targets = [.. rows.Select(row => (row[0] * row[^1] / 250) + (30 * Math.Sin(row[3] / 20)) + random.NextDouble())];
        var vectors = Vectors(rows);
        var cart = new DecisionTreeTrainer { MaxLeaves = 31, MinChildWeight = 20 }.TrainRegressor(vectors, targets);
        var boosted = new GradientBoostingTrainer { Rounds = 1, LearningRate = 1 }.TrainRegressor(vectors, targets);
        Assert.That(boosted.PredictAll(vectors), Is.EqualTo(cart.PredictAll(vectors)).Within(1e-8));

        var trainer = new GradientBoostingTrainer { Rounds = 4, RowFraction = 0.8, FeatureFraction = 0.8, EarlyStoppingRounds = 2 };
        Assert.That(
            (trainer with { }).TrainRegressor(vectors, targets, options: new() { Threads = 4 }).PredictAll(vectors),
            Is.EqualTo((trainer with { }).TrainRegressor(vectors, targets, options: new() { Threads = 1 }).PredictAll(vectors)));
    }

    [Test]
    public void EarlyStoppingKeepsTheBestRound()
    {
        var random = new Random(3);
        var rows = Rows(random, 600, 4);
        bool[] labels = [.. rows.Select(row => row[0] + (4 * random.NextDouble()) > 2.5)];
        var losses = new Losses();
        var ensemble = new GradientBoostingTrainer { Rounds = 500, EarlyStoppingRounds = 5, HeldOutFraction = 0.25 }
            .TrainClassifier(Vectors(rows), labels, options: new() { Progress = losses }).Part<TreeEnsemble>();
        Assert.That(losses, Has.Count.EqualTo(ensemble.Trees.Count + 5).And.Count.LessThan(100));
        Assert.That(losses[ensemble.Trees.Count - 1], Is.EqualTo(losses.Min()));
        Assert.That(ensemble.Trees[0].Root.Weight, Is.EqualTo(450).Within(1));
    }

    [Test]
    public void EachTreeDrawsItsRowsAndFeatures()
    {
        var rows = Rows(new Random(4), 2000, 4);
        var ensemble = new GradientBoostingTrainer { Rounds = 20, RowFraction = 0.5, FeatureFraction = 0.5 }
            .TrainRegressor(Vectors(rows), [.. rows.Select(Signal)]).Part<TreeEnsemble>();
        Assert.That(ensemble.Trees.Select(tree => tree.Root.Weight), Is.All.EqualTo(1000).Within(100));
        Assert.That(ensemble.Trees.Select(tree => tree.UsedFeatures.Count), Is.All.EqualTo(2));
        Assert.That(ensemble.UsedFeatures, Has.Count.EqualTo(4));
    }

    private sealed class Losses : List<double>, IProgress<FitProgress>
    {
        public void Report(FitProgress value) => AddRange(value is { Loss: { } loss, IsFinished: false } ? [loss] : []);
    }
}
