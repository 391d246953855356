using Weft.Numerics;

namespace Weft.Learners.Tests;

public class LeastSquaresTests
{
    [Test]
    public void Wide_sparse_unscaled_features_meet_the_conditions_of_the_minimum([Values(0, 500)] double l1)
    {
        const int Width = 3000;
        var random = new Random(1);
        SparseVector<double>[] rows = [.. Enumerable.Range(0, 1200).Select(_ => SparseVector.Create<double>(
            Width, [0, random.Next(1, 20), random.Next(20, 500), random.Next(500, Width)], [2000 + random.Next(20), 1, 50, 0.125]))];
        double[] targets = [.. rows.Select(x => (300 * x[0]) + (4000 * x[3]) + (90 * x[77]) + (1000 * random.NextDouble()))];
        double[] weights = [.. rows.Select(_ => (double)random.Next(3))];
        IRegressionTrainer trainer = l1 == 0 ? new RidgeTrainer { L2 = 2 } : new LassoTrainer { L1 = l1, L2 = 2 };
        var model = trainer.TrainRegressor<double>(rows, targets, weights);

        var (gradient, squares) = (new double[Width], new double[Width]);
        double[] residuals = [.. rows.Select((x, i) => weights[i] * (model.Predict(x) - targets[i]))];
        foreach (var (i, x) in rows.Index())
        {
            foreach (var feature in x.Indices)
            {
                var value = x[feature] - (feature == 0 ? 2010 : 0);
                gradient[feature] += residuals[i] * value;
                squares[feature] += weights[i] * value * value;
            }
        }

        // What is left of each derivative, as the move in the targets' units (their spread is 2,000) that would remove it.
        var learned = model.Part<LinearModel>().Weights();
        var left = learned.Select((each, j) => (each.Weight == 0
            ? Math.Max(0, Math.Abs(gradient[j]) - l1)
            : Math.Abs(gradient[j] + (2 * each.Weight) + (l1 * Math.Sign(each.Weight)))) / Math.Sqrt((squares[j] + 2) * weights.Sum()));
        Assert.That(left.Max(), Is.LessThan(0.1));
        Assert.That(residuals.Sum() / weights.Sum(), Is.Zero.Within(0.1));
        Assert.That(learned.Skip(500).Count(each => each.Weight != 0), l1 == 0 ? Is.GreaterThan(500) : Is.Zero);
    }

    [Test]
    public void Collinear_and_constant_features_are_solved_without_a_penalty()
    {
        DenseVector<double>[] rows = [.. Enumerable.Range(0, 50).Select(i => DenseVector.Create<double>([1e4 * i, 1e4 * i, 7]))];
        double[] targets = [.. rows.Select(x => 5 + (4 * x[0]))];
        var ridge = new RidgeTrainer { L2 = 0 }.TrainRegressor<double>(rows, targets).Part<LinearModel>();
        Assert.That(ridge.Weights().Select(each => each.Weight), Is.EqualTo(new[] { 2, 2, 0 }).Within(1e-4));
        Assert.That(ridge.Biases[0], Is.EqualTo(5).Within(0.1));
    }

    [Test]
    public void The_lasso_keeps_the_cheaper_of_two_proportional_features()
    {
        DenseVector<double>[] rows = [.. Enumerable.Range(0, 50).Select(i => DenseVector.Create<double>([i, 2 * i]))];
        var lasso = new LassoTrainer { L1 = 100 }.TrainRegressor<double>(rows, [.. rows.Select(x => 4 * x[0])]).Part<LinearModel>();
        Assert.That(lasso.WeightOf("x[0]"), Is.Zero);
        Assert.That(lasso.WeightOf("x[1]"), Is.EqualTo(2 - (100 / rows.Sum(x => Math.Pow(x[1] - 49, 2)))).Within(1e-4));
    }

    [Test]
    public void Targets_beyond_a_float_are_refused([Values(1e60, 1e200)] double target) => Assert.That(
        () => new RidgeTrainer().TrainRegressor<double>([DenseVector.Create<double>([0]), DenseVector.Create<double>([1])], [0, target]),
        Throws.InstanceOf<WeftException>().With.Message.Contain("too large"));
}
