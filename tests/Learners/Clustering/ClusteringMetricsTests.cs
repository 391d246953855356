using Weft.Numerics;

namespace Weft.Learners.Tests;

// The figures are scikit-learn 1.2's, for the labels of KMeans(3, n_init=50, tol=0).
public sealed class ClusteringMetricsTests
{
    private static readonly NumericVector<float>[] Rows = Points.Blobs.ToVectors();
    private static readonly Model<NumericVector<float>, ClusterAssignment> Blobs = new KMeansTrainer { Clusters = 3 }.TrainClusterer(Rows);

    [Test]
    public void WithoutLabels()
    {
        var metrics = Blobs.Reloaded().Evaluate(Rows);
        Assert.That(
            new[] { metrics.Inertia, metrics.MeanDistance, metrics.DaviesBouldin },
            Is.EqualTo(new[] { 225.8520833, 1.5248850, 0.4683982 }).Within(1e-4).Percent);
        Assert.That(metrics.AdjustedRand, Is.NaN);
        Assert.That(metrics.ToString(), Does.Contain("Sizes           30, 30, 30").And.EndWith("Davies-Bouldin  0.4684"));
        Assert.That(Blobs.Evaluate(Rows[..1]), Has.Property("DaviesBouldin").NaN.And.Property("Sizes").EquivalentTo(new[] { 1, 0, 0 }));
    }

    [TestCase("close", 0.6720707442888725, 0.7093815081516254, 0.7010018629527783)]
    [TestCase("unrelated", -0.024011404403667246, 0.002755583174044548, -0.0264747638310703)]
    [TestCase("one", 0, 0, 0)]
    [TestCase("each", 0, 0.39247212757955957, 0)]
    [TestCase("odd one out", 0, 0.021268526746414627, 0)]
    [TestCase("same", 1, 1, 1)]
    public void WithLabels(string kind, double rand, double normalized, double adjusted)
    {
        var row = -1;
        var metrics = Blobs.Evaluate(Rows, _ => (++row, kind).kind switch
        {
            "close" => row % 5 == 0 ? 3 : row % 3,
            "unrelated" => row * row % 7,
            "one" => 0,
            "each" => row,
            "odd one out" => row == 0 ? 1 : 0,
            _ => row % 3,
        });
        Assert.That(
            new[] { metrics.AdjustedRand, metrics.NormalizedMutualInformation, metrics.AdjustedMutualInformation },
            Is.EqualTo(new[] { rand, normalized, adjusted }).Within(1e-10));
        Assert.That(metrics.ToString(), Does.Contain("Adjusted Rand"));
    }

    [Test]
    public void NoRowsAndMissingLabelsAreRefused()
    {
        Assert.That(() => Blobs.Evaluate([]), Throws.InstanceOf<WeftException>().With.Message.Contains("no rows"));
        Assert.That(
            () => Blobs.Evaluate(Rows, _ => (int?)null), Throws.InstanceOf<WeftException>().With.Message.Contains("Row 1 has no label"));
    }
}
