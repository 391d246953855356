using Weft.Csv;
using Weft.Numerics;

namespace Weft.Learners.Tests;

[Struct]
public sealed partial record Place(double Longitude, double Latitude);

public sealed class KMeansTests
{
    [Test]
    public void EachIterationIsANaiveOne([Values] KMeansDistance distance, [Values] bool isSparse, [Values(2, 19)] int width)
    {
        var points = Points.Cloud(1200, width);
        double[] weights = [.. points.Select((_, row) => row % 4 / 2.0)];
        var trainer = new KMeansTrainer { Clusters = 11, Distance = distance, Starts = 1 };
        foreach (var done in new[] { 1, 2, 5, 9 })
        {
            var before = CentroidsOf(Fit(trainer with { MaxIterations = done }, points, isSparse, weights));
            var after = Fit(trainer with { MaxIterations = done + 3 }, points, isSparse, weights);
            var expected = Enumerable.Range(0, 3).Aggregate(before, (centroids, _) => NaiveStep(points, weights, centroids, distance));
            Assert.That(CentroidsOf(after).SelectMany(c => c), Is.EqualTo(expected.SelectMany(c => c)).Within(1e-5));

            var inertia = points.Select((point, row) => weights[row] * Math.Pow(expected.Min(c => Between(point, c, distance)), 2)).Sum();
            var sizes =
                expected.Select((_, cluster) => weights.Where((_, row) => Nearest(points[row], expected, distance) == cluster).Sum());
            Assert.That(after.Inertia, Is.EqualTo(inertia).Within(0.001).Percent);
            Assert.That(after.Sizes, Is.EqualTo(sizes));
        }
    }

    [Test]
    public void ItEndsAtAFixedPointOfAllRowsAfterStartingOnASample([Values] bool isSparse)
    {
        var points = Points.Cloud(9000, 3);
        var model = Fit(new() { Clusters = 5, Starts = 2 }, points, isSparse);
        var next = NaiveStep(points, [.. points.Select(_ => 1.0)], CentroidsOf(model), KMeansDistance.Euclidean);
        Assert.That(CentroidsOf(model).SelectMany(c => c), Is.EqualTo(next.SelectMany(c => c)).Within(1e-6));
        Assert.That((model.Sizes.Sum(), model.Iterations < 300), Is.EqualTo((9000.0, true)));

        var (one, three) = (OnThreads(1), OnThreads(3));
        Assert.That((one.Inertia, one.Centroids()), Is.EqualTo((three.Inertia, three.Centroids())));

        KMeansModel OnThreads(int threads) => new KMeansTrainer { Starts = 2 }
            .TrainClusterer(points.ToVectors(isSparse), options: new() { Threads = threads }).Part<KMeansModel>();
    }

    // scikit-learn 1.2: KMeans(3, n_init=50, tol=0), without and with sample_weight.
    [TestCase(false, 225.8520833, new[] { 1.325, 1.4, 1.4333333, 5.15, 6.5666667, 1.5333333, 9.25, 1.5166667, 1.5166667 })]
    [TestCase(
        true, 554.5718493, new[] { 1.3333333, 1.4133333, 1.4533333, 5.1267123, 6.6369863, 1.5136986, 9.2833333, 1.5166667, 1.5333333 })]
    public void ItAgreesWithScikitLearn(bool isWeighted, double inertia, double[] centroids)
    {
        double[] weights = [.. Points.Blobs.Select((_, row) => isWeighted ? 1.0 + (row % 4) : 1)];
        foreach (var initialization in Enum.GetValues<KMeansInitialization>())
        {
            var model = Fit(new() { Clusters = 3, Initialization = initialization }, Points.Blobs, weights: weights);
            Assert.That(model.Inertia, Is.EqualTo(inertia).Within(1e-4));
            Assert.That(CentroidsOf(model).OrderBy(c => c[0]).SelectMany(c => c), Is.EqualTo(centroids).Within(1e-6));
        }
    }

    [Test]
    public void NeitherAnOffsetNorAScaleChangesTheClusters([Values] bool isSparse, [Values(1, 1e-30f, 1e30f)] float scale)
    {
        var model = Fit(new() { Clusters = 3 }, [.. Points.Blobs.Select(p => (float[])[.. p.Select(x => x * scale), 1.7e9f])], isSparse);
        Assert.That(model.Sizes, Is.All.EqualTo(30));
        Assert.That(model.Inertia / scale / scale, Is.EqualTo(225.8520833).Within(1e-3));
    }

    [Test]
    public void ASampleMissesNeitherAFarRowNorARareOne()
    {
        var points = Points.Cloud(20_000, 2);
        points[12_345] = [3000, 3000];
        Assert.That(Fit(new() { Clusters = 3, Starts = 1 }, points).Sizes, Has.One.EqualTo(1));

        float[][] few = [.. points.Select((_, row) => new[] { row == 777 ? 0.5f : row % 2 })];
        Assert.That(Fit(new() { Clusters = 3 }, few).Sizes, Is.EquivalentTo(new[] { 10_000, 9999, 1 }));
    }

    [Test]
    public void StartsAreDrawnByWeight([Values] KMeansInitialization initialization)
    {
        // Whichever row is drawn first becomes cluster 0.
        var trainer = new KMeansTrainer { Clusters = 2, Starts = 1, Initialization = initialization };
        var heavyFirst =
            Enumerable.Range(0, 400).Count(seed => Fit(trainer with { Seed = seed }, [[0], [1], [9]], false, [3, 1, 0]).Sizes[0] == 3);
        Assert.That(heavyFirst, Is.InRange(270, 330));
    }

    [Test]
    public void NoClusterEndsEmpty()
    {
        // About one random start in a hundred empties a cluster on these rows.
        float[][] points = [[0], [1], [1.1f], [1.2f], [5.2f], [5.9f], [6], [6.1f], [10], [10.1f]];
        var trainer = new KMeansTrainer { Clusters = 4, Starts = 1, Initialization = KMeansInitialization.Random };
        int[] emptied =
            [.. Enumerable.Range(0, 400).Where(seed => Fit(trainer with { Seed = seed, MaxIterations = 1 }, points).Sizes.Contains(0))];
        Assert.That(emptied, Is.Not.Empty);
        Assert.That(emptied.SelectMany(seed => Fit(trainer with { Seed = seed }, points).Sizes), Is.All.Positive);
    }

    [Test]
    public void ThereCanBeAsManyClustersAsDistinctPointsButNoMore(
        [Values] KMeansDistance distance, [Values] KMeansInitialization initialization, [Values] bool isSparse)
    {
        float[][] points = [.. Enumerable.Repeat(Points.Cloud(4, 9), 3).SelectMany(copy => copy)];
        var trainer = new KMeansTrainer { Clusters = 4, Distance = distance, Initialization = initialization };
        Assert.That(Fit(trainer, points, isSparse), Has.Property("Inertia").Zero.And.Property("Sizes").All.EqualTo(3));
        Assert.That(
            () => Fit(trainer with { Clusters = 5 }, points, isSparse), Throws.Exception.Message.Contains("have 4. Lower Clusters"));
        Assert.That(() => Fit(trainer with { Clusters = int.MaxValue }, points), Throws.Exception.Message.Contains("number 12. Lower"));
    }

    [Test]
    public void DistancesAreFeaturesAndCentroidsHaveNames()
    {
        var row = new Placeholder<Place>();
        var distances = Features.Concat(row.Longitude, row.Latitude).ClusterDistances(new KMeansTrainer { Clusters = 2 });
        var model = Pipeline.Create(row, distances).Fit([new(0, 1), new(0, -1), new(6, 7), new(6, 9)]).Reloaded();
        var kMeans = model.Part<KMeansModel>();
        var far = kMeans.Centroids()[0, 0] == 6 ? 0 : 1;
        Assert.That(kMeans.Centroid(far), Is.EqualTo(new FeatureWeight[] { new("Longitude", 6), new("Latitude", 8) }));
        Assert.That(model.Predict(new(0, 0))[$"ClusterDistance[{far}]"], Is.EqualTo(10));
        Assert.That(() => model.Predict(new(0, double.NaN)), Throws.Exception.Message.Contains("Latitude is missing"));
    }

    [Test]
    public void AMillionSparseFeaturesWork()
    {
        NumericVector<float>[] rows = [.. Enumerable.Range(0, 600).Select(
            row => SparseVector.Create<float>(1_000_000, [row % 3, 10 + (row * 1601)], [5, 1]))];
        var model = new KMeansTrainer { Clusters = 3 }.TrainClusterer(rows).Part<KMeansModel>();
        Assert.That(model.Sizes, Is.All.EqualTo(200));
        Assert.That(model.Inertia, Is.EqualTo(597).Within(1e-3));
    }

    [Test]
    public void MostSeedsFindGoodRegionsOfCalifornia()
    {
        Place[] places = [.. new CsvReader<Place>(TestData.Find("housing/train.csv"))];
        var row = new Placeholder<Place>();
        double[] inertias = [.. Enumerable.Range(0, 20).Select(seed => Pipeline
            .Create(row, Features.Concat(row.Longitude, row.Latitude).Cluster(new KMeansTrainer { Seed = seed }))
            .Fit(places).Part<KMeansModel>().Inertia / places.Length)];
        Assert.That(inertias.Count(inertia => inertia <= 0.33), Is.AtLeast(18), string.Join(' ', inertias));
    }

    private static KMeansModel Fit(KMeansTrainer trainer, float[][] points, bool isSparse = false, double[]? weights = null) =>
        (trainer with { InvocationCount = 0 }).TrainClusterer(points.ToVectors(isSparse), weights).Part<KMeansModel>();

    private static float[][] CentroidsOf(KMeansModel model) =>
        [.. Enumerable.Range(0, model.Clusters).Select(cluster => model.Centroid(cluster).Select(mean => (float)mean.Weight).ToArray())];

    private static float[][] NaiveStep(float[][] points, double[] weights, float[][] centroids, KMeansDistance distance)
    {
        var members = Enumerable.Range(0, points.Length).ToLookup(row => Nearest(points[row], centroids, distance));
        return [.. centroids.Select((centroid, cluster) => centroid.Select((_, feature) =>
            (float)(members[cluster].Sum(row => weights[row] * points[row][feature]) / members[cluster].Sum(
                row => weights[row]))).ToArray())];
    }

    private static int Nearest(float[] point, float[][] centroids, KMeansDistance distance) =>
        Enumerable.Range(0, centroids.Length).MinBy(cluster => Between(point, centroids[cluster], distance));

    private static double Between(float[] left, float[] right, KMeansDistance distance)
    {
        double squares = 0, absolutes = 0, product = 0, lefts = 0, rights = 0;
        for (var i = 0; i < left.Length; i++)
        {
            double a = left[i], b = right[i];
            (squares, absolutes) = (squares + ((a - b) * (a - b)), absolutes + Math.Abs(a - b));
            (product, lefts, rights) = (product + (a * b), lefts + (a * a), rights + (b * b));
        }

        return distance switch
        {
            KMeansDistance.Euclidean => Math.Sqrt(squares),
            KMeansDistance.L1 => absolutes,
            _ => lefts * rights == 0 ? 1 : 1 - (product / Math.Sqrt(lefts * rights)),
        };
    }
}
