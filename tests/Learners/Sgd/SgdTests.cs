using Weft.Numerics;

namespace Weft.Learners.Tests;

public class SgdTests
{
    private static readonly Placeholder<Sample> Row = new();

    [Test]
    public void Minibatches_average_the_weighted_gradients_of_their_rows([Values] bool isSparse)
    {
        double[][] rows = [[1, 0], [2, 1], [9, 9], [0, 3], [1, 1], [0, 2]];
        double[] targets = [1, 2, 50, 3, 4, 5], weights = [1, 3, 0, 2, 2, 2], expected = [0, 0, 0];
        foreach (var batch in new int[][] { [0, 1], [3, 4], [5], [0, 1], [3, 4], [5] })
        {
            double[] w = [.. expected];
            foreach (var i in batch)
            {
                var step = 0.1 * weights[i] / 2 / batch.Length * ((w[0] * rows[i][0]) + (w[1] * rows[i][1]) + w[2] - targets[i]);
                expected = [expected[0] - (step * rows[i][0]), expected[1] - (step * rows[i][1]), expected[2] - step];
            }
        }

        NumericVector<double>[] vectors =
            [.. rows.Select(row => DenseVector.Create<double>(row)).Select(row => isSparse ? row.Sparsify() : (NumericVector<double>)row)];
        var model =
            new SgdRegressionTrainer { Optimizer = new GradientDescent(), BatchSize = 2, Epochs = 2, Shuffle = false, Standardize = false }
            .TrainRegressor(vectors, targets, weights).Part<LinearModel>();
        Assert.That(model.Weights().Select(each => each.Weight).Append(model.Biases[0]), Is.EqualTo(expected).Within(1e-5));
    }

    [Test]
    public void Defaults_learn_unscaled_targets_and_the_robust_losses_ignore_outliers([Values] RegressionLoss loss)
    {
        var rows = Sample.Generate(2000, 2)
            .Select((row, i) => row with { Count = Price(row) + (i % 50 == 0 && loss != RegressionLoss.Squared ? 1_000_000_000 : 0) });
        var model = Pipeline.Create(
            Row, Features.Concat(Row.X, Row.Y, Row.City.OneHot()).Regress(Row.Count, new SgdRegressionTrainer { Loss = loss }))
            .Fit(rows);

        // Prices have a standard deviation of 70,000.
        Assert.That(Sample.Generate(100, 2, seed: 2).Max(row => Math.Abs(model.Predict(row) - Price(row))), Is.LessThan(3500));

        static int Price(Sample row) => (int)((1e4 * (row.X - 1980)) + (1e6 * row.Y!.Value) + (row.City == "city1" ? 6e4 : 0));
    }

    [Test]
    public void Rows_sorted_by_label_are_learned_as_well_as_by_LBFGS([Values] ClassificationLoss loss)
    {
        Sample[] rows = [.. Sample.Generate(5000, 3).OrderBy(row => row.Label)];
        Assert.That(
            Accuracy(new SgdClassificationTrainer { Loss = loss }), Is.GreaterThan(Accuracy(new LogisticRegressionTrainer()) - 0.01));

        double Accuracy(IClassificationTrainer trainer) =>
            Pipeline.Create(Row, Features.Concat(Row.X, Row.Y, Row.City.OneHot()).Classify(Row.Label, trainer))
            .Fit(rows).Evaluate(rows, row => row.Label!).Accuracy;
    }

    [TestCase(0.1, 2000)]
    [TestCase(1e-6, 5)]
    public void Divergence_is_an_error_even_before_anything_overflows(double rate, int rows)
    {
        var trainer = new SgdRegressionTrainer { Optimizer = new GradientDescent { LearningRate = rate }, Standardize = false, Epochs = 2 };
        Assert.That(
            () => Pipeline.Create(Row, Features.Concat(Row.X).Regress(Row.Weight, trainer)).Fit(Sample.Generate(rows, 2)),
            Throws.InstanceOf<WeftException>().With.Message.Contain("diverged").And.Message.Contain("Standardize"));
    }

    [Test]
    public void Bad_settings_are_refused_by_name()
    {
        Assert.That(() => new Adam { Beta2 = 1 }, Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contain("Beta2"));
        Assert.That(
            () => new SgdRegressionTrainer { Epochs = 0 }, Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contain("Epochs"));
        Assert.That(() => new ParameterAveraging(new ParameterAveraging(new Adam())), Throws.ArgumentException);
    }
}
