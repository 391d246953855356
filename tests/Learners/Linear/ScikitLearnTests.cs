using Weft.Numerics;

namespace Weft.Learners.Tests;

/// <summary>
/// The figures are scikit-learn 1.2's at a tolerance of 1e-10 or less, with the settings above each test: a score's weights, then its
/// bias. W is the total weight. LinearSVC was given repeated rows in place of weights.
/// </summary>
public class ScikitLearnTests
{
    private static readonly int[] Ids = [.. Enumerable.Range(0, 40)];

    private static readonly double[][] Plain =
        [.. Ids.Select(i => new[] { ((i * 7 % 11) - 5) / 4.0, ((i * 5 % 13) - 6) / 4.0, i % 3 == 0 ? 1 : 0, ((i * i % 17) - 8) / 8.0 })];

    private static readonly double[][] Unscaled = [.. Plain.Select(x => new[] { 1000 * x[0], x[1] / 64, x[2], x[3] + 2000 })];
    private static readonly double[][] Long = [.. Plain.Select(x => new[] { 100 * x[0], x[1], x[2], x[3] + 20 })];
    private static readonly double[] Levels = [.. Plain.Select((x, i) => (2 * x[0]) - x[1] + x[2] + (((i * 11 % 7) - 3) / 2.0))];
    private static readonly double[][] OneTarget = [.. Levels.Select(level => new[] { level })];
    private static readonly double[][] TwoTargets = [.. Plain.Select((x, i) => new[] { Levels[i], 100 + (10 * x[1]) + (i % 5) })];
    private static readonly int[] TwoClasses = [.. Levels.Select(level => level > 0 ? 1 : 0)];
    private static readonly int[] ThreeClasses = [.. Levels.Select(level => (level > -1 ? 1 : 0) + (level > 1 ? 1 : 0))];
    private static readonly double[] Weights = [.. Ids.Select(i => 1 + (i % 4 * 0.5))];
    private static readonly LogisticRegressionTrainer Logistic = new() { Tolerance = 1e-7 };
    private static readonly LinearSvmTrainer Svm = new() { L2 = 2, Tolerance = 1e-5, MaxIterations = 100_000 };

    // Ridge(alpha=3)
    [Test]
    public void Ridge([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [1.80211, -0.900813, 0.904015, 0.0579264, 0.00260184, 0.321227, 9.1117, -0.15846, -0.0410895, 102.043]
            : [1.69016, -0.779438, 0.83133, 0.0835881, 0.0362906, 0.389688, 8.8372, -0.121752, 0.0410818, 101.995];
        AssertAgrees(Regress(new RidgeTrainer { L2 = 3 }, Plain, TwoTargets, isSparse, isWeighted), expected);
    }

    // Ridge(alpha=0.01)
    [Test]
    public void Ridge_on_unscaled_features([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [0.0018888, -36.5255, 1.11405, 0.096209, -192.485]
            : [0.00180644, -25.4877, 1.1314, 0.14705, -294.153];
        AssertAgrees(Regress(new RidgeTrainer { L2 = 0.01 }, Unscaled, OneTarget, isSparse, isWeighted), expected);
    }

    // Lasso(alpha=8/W)
    [Test]
    public void Lasso([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [1.75776, -0.83342, 0.597703, 0, 0.10874, 0.137786, 9.43075, 0, 0, 101.994]
            : [1.56059, -0.626888, 0.258384, 0, 0.24155, 0.0101508, 9.39973, 0, 0, 101.977];
        AssertAgrees(Regress(new LassoTrainer { L1 = 8 }, Plain, TwoTargets, isSparse, isWeighted), expected);
    }

    // Lasso(alpha=0.3/W)
    [Test]
    public void Lasso_on_unscaled_features([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [0.00189423, -40.8468, 1.08379, 0.0819683, -163.994]
            : [0.00179114, -20.3244, 1.10997, 0.14168, -283.403];
        AssertAgrees(Regress(new LassoTrainer { L1 = 0.3 }, Unscaled, OneTarget, isSparse, isWeighted), expected);
    }

    // ElasticNet(alpha=10/W, l1_ratio=0.8)
    [Test]
    public void Elastic_net([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [1.68513, -0.807298, 0.54753, 0, 0.127182]
            : [1.44103, -0.579361, 0.22489, 0, 0.25655];
        AssertAgrees(Regress(new LassoTrainer { L1 = 8, L2 = 2 }, Plain, OneTarget, isSparse, isWeighted), expected);
    }

    // LogisticRegression(C=0.5, penalty="l1", solver="saga")
    [Test]
    public void Logistic_regression_with_L1([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [2.92102, -1.22529, 0.294293, 0, -0.101925]
            : [2.1215, -0.845739, 0, 0, -0.0434262];
        AssertAgrees(Classify(Logistic with { L1 = 2, L2 = 0 }, Plain, TwoClasses, isSparse, isWeighted), expected);
    }

    // LogisticRegression(C=0.5)
    [Test]
    public void Logistic_regression_of_two_classes([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [2.18786, -0.972369, 0.579886, 0.227219, -0.217708]
            : [1.70158, -0.761712, 0.473483, 0.261296, -0.190464];
        AssertAgrees(Classify(Logistic with { L2 = 2 }, Plain, TwoClasses, isSparse, isWeighted), expected);
    }

    // LogisticRegression(C=0.5, penalty="elasticnet", l1_ratio=0.75, solver="saga")
    [Test]
    public void Logistic_elastic_net_of_two_classes([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [2.61144, -1.10958, 0.407701, 0.058101, -0.149965]
            : [1.94563, -0.802209, 0.107218, 0.0289196, -0.0757821];
        AssertAgrees(Classify(Logistic with { L1 = 1.5, L2 = 0.5 }, Plain, TwoClasses, isSparse, isWeighted), expected);
    }

    // LinearSVC(C=0.5)
    [Test]
    public void Squared_hinge_of_two_classes([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [1.62715, -0.704049, 0.661179, 0.201183, -0.181632]
            : [1.36548, -0.625245, 0.565046, 0.2284, -0.197429];
        AssertAgrees(Classify(Svm, Plain, TwoClasses, isSparse, isWeighted), expected, hasExactZeros: false);
    }

    // LinearSVC(C=0.5, loss="hinge")
    [Test]
    public void Hinge_of_two_classes([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [2.02729, -0.848557, 0.498621, 0.0924229, -0.144916]
            : [1.71296, -0.731481, 0.5, 0.425926, -0.0300926];
        AssertAgrees(Classify(Svm with { Loss = SvmLoss.Hinge }, Plain, TwoClasses, isSparse, isWeighted), expected, hasExactZeros: false);
    }

    // LogisticRegression(C=0.5)
    [Test]
    public void Logistic_regression_of_three_classes([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [-1.29773, 0.746016, -0.476782, -0.238452, 0.0738618, -0.317895, 0.177044, 0.0576885, 0.350481, 0.342236, 1.61562, -0.923061,
                0.419094, -0.112029, -0.416098]
            : [-1.07369, 0.53521, -0.288356, -0.281985, -0.0705464, -0.207644, 0.117351, -0.139712, 0.33178, 0.343154, 1.28133, -0.652561,
                0.428068, -0.0497947, -0.272608];
        AssertAgrees(Classify(Logistic with { L2 = 2 }, Plain, ThreeClasses, isSparse, isWeighted), expected);
    }

    // LogisticRegression(C=0.5, penalty="elasticnet", l1_ratio=0.75, solver="saga")
    [Test]
    public void Logistic_elastic_net_of_three_classes([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [-1.02884, 0.565005, -0.321308, -0.0490006, 0.0119169, 0, 0, 0, 0.359158, 0.361037, 2.13372, -1.12387, 0.0329881, 0,
                -0.372954]
            : [-0.840197, 0.340684, 0, -0.0903835, -0.135382, 0, 0, 0, 0.217393, 0.300799, 1.54333, -0.694328, 0.0969142, 0, -0.165417];
        AssertAgrees(Classify(Logistic with { L1 = 1.5, L2 = 0.5 }, Plain, ThreeClasses, isSparse, isWeighted), expected);
    }

    // LinearSVC(C=0.5)
    [Test]
    public void Squared_hinge_of_three_classes([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [-0.849382, 0.468029, -0.458587, -0.24459, -0.337006, -0.185218, 0.122922, 0.0188628, 0.278709, -0.332011, 1.38562, -0.751924,
                0.455138, -0.163388, -0.736662]
            : [-0.828605, 0.393577, -0.328663, -0.278513, -0.385759, -0.156702, 0.0917613, -0.176909, 0.295373, -0.218002, 1.2101,
                -0.634268, 0.5417, -0.105218, -0.671918];
        AssertAgrees(Classify(Svm, Plain, ThreeClasses, isSparse, isWeighted), expected, hasExactZeros: false);
    }

    // LinearSVC(C=0.5, loss="hinge")
    [Test]
    public void Hinge_of_three_classes([Values] bool isSparse, [Values] bool isWeighted)
    {
        double[] expected = isWeighted
            ? [-1.33214, 0.628571, -0.75, -0.403571, -0.496429, 0, 0, 0, 0, -1, 1.85075, -1.01493, 0.268657, -0.238806, -0.835821]
            : [-1.25812, 0.427347, -0.265233, -0.537903, -0.572653, 0, 0, 0, 0, -1, 1.59928, -0.800097, 0.598724, 0.000970158, -0.798793];
        AssertAgrees(
            Classify(Svm with { Loss = SvmLoss.Hinge }, Plain, ThreeClasses, isSparse, isWeighted), expected, hasExactZeros: false);
    }

    // LinearSVC(dual=False, intercept_scaling=10)
    [Test]
    public void Squared_hinge_of_long_rows([Values] bool isSparse)
    {
        double[] expected = [0.0201792, -0.934458, 0.980842, 0.25153, -5.37002];
        AssertAgrees(
            Classify(Svm with { L2 = 1, BiasScale = 10 }, Long, TwoClasses, isSparse, isWeighted: false), expected, hasExactZeros: false);
    }

    private static NumericVector<double>[] Vectors(double[][] rows, bool isSparse) =>
        [.. rows.Select(row => DenseVector.Create<double>(row)).Select(row => isSparse ? row.Sparsify() : (NumericVector<double>)row)];

    private static LinearModel Regress(IRegressionTrainer trainer, double[][] rows, double[][] targets, bool isSparse, bool isWeighted) =>
        trainer.TrainMultiRegressor(Vectors(rows, isSparse), targets, isWeighted ? Weights : null).Part<LinearModel>();

    private static LinearModel Classify(IClassificationTrainer trainer, double[][] rows, int[] labels, bool isSparse, bool isWeighted) =>
        trainer.TrainClassifier(Vectors(rows, isSparse), labels, isWeighted ? Weights : null).Part<LinearModel>();

    private static void AssertAgrees(LinearModel model, double[] expected, bool hasExactZeros = true)
    {
        double[] actual = [.. model.Biases.SelectMany((bias, score) => model.Weights(score).Select(each => each.Weight).Append(bias))];
        Assert.That(actual, hasExactZeros ? Is.EqualTo(expected).Within(0.05).Percent : Is.EqualTo(expected).Within(1e-3));
    }
}
