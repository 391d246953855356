namespace Weft.Learners.Tests;

/// <summary>Σ|difference|^power, without a root, so that above 1 it breaks the triangle inequality.</summary>
public sealed record PowerDistance(double Power) : IDistance, ISavable
{
    public string Id => "test.powerDistance";

    [Loader("test.powerDistance")]
    public static PowerDistance Load(StateReader state) => new(state.ReadDouble("power"));

    public void Save(StateWriter state) => state.Write("power", Power);

    public double Between(ReadOnlySpan<float> row, ReadOnlySpan<float> centroid) =>
        row.ToArray().Zip(centroid.ToArray(), (a, b) => Math.Pow(Math.Abs((double)a - b), Power)).Sum();
}

public sealed class CustomDistanceTests
{
    private static readonly float[][] Cloud = Points.Cloud(400, 3);

    [Test]
    public void EachIterationIsANaiveOne([Values] bool isSparse)
    {
        var distance = new PowerDistance(4);
        var trainer = new KMeansTrainer { Clusters = 7, CustomDistance = distance, Distance = KMeansDistance.Cosine, Starts = 1 };
        var expected = Fit(trainer with { MaxIterations = 1 }, isSparse).Centroids().ToArray();
        for (var step = 0; step < 6; step++)
        {
            var members = Cloud.ToLookup(point => expected.Index().MinBy(centroid => distance.Between(point, centroid.Item)).Index);
            expected = [.. expected.Select((old, cluster) => old.Select((_, i) => members[cluster].Average(point => point[i])).ToArray())];
        }

        var model = Fit(trainer with { MaxIterations = 7 }, isSparse);
        Assert.That(model.Centroids().Values.ToArray(), Is.EqualTo(expected.SelectMany(centroid => centroid)).Within(1e-5));
        Assert.That(
            model.Inertia,
            Is.EqualTo(Cloud.Sum(point => Math.Pow(expected.Min(centroid => distance.Between(point, centroid)), 2))).Within(0.01).Percent);
        Assert.That((model.Distance, model.CustomDistance), Is.EqualTo(((KMeansDistance?)null, distance)));
    }

    [Test]
    public void ACopyOfABuiltInDistanceFindsTheSameCentroids([Values] KMeansInitialization initialization, [Values(1, 5)] int clusters)
    {
        var trainer = new KMeansTrainer { Clusters = clusters, Initialization = initialization, Starts = 2 };
        Assert.That(
            Fit(trainer with { CustomDistance = new PowerDistance(1) }).Centroids().Values.ToArray(),
            Is.EqualTo(Fit(trainer with { Distance = KMeansDistance.L1 }).Centroids().Values.ToArray()).Within(1e-5));
    }

    [Test]
    public void ItIsSavedWithTheModelAndItsPipeline()
    {
        var (rows, distance) = (Points.Blobs.ToVectors(), new PowerDistance(3));
        var model = new KMeansTrainer { Clusters = 3, CustomDistance = distance }.TrainClusterer(rows);
        var centroids = model.Part<KMeansModel>().Centroids().ToArray();

        Assert.That(
            model.Reloaded().PredictAll(rows).Select(nearest => nearest.Distance),
            Is.EqualTo(Points.Blobs.Select(point => centroids.Min(centroid => distance.Between(point, centroid)))));
        Assert.That(model.Reloaded().RefitClusterer(rows).PredictAll(rows), Is.EqualTo(model.PredictAll(rows)));
    }

    [Test]
    public void OneThatCannotBeSavedWorksInMemoryAndSeesNoMadeUpCentroid()
    {
        var distance = new Lambda((row, centroid) => centroid.All(value => value == 0) ? double.NaN : Math.Abs(row[0] - centroid[0]));
        var model = new KMeansTrainer { Clusters = 3, CustomDistance = distance }.TrainClusterer(Points.Blobs[1..].ToVectors());

        Assert.That(model.Part<KMeansModel>().Sizes, Is.EquivalentTo([29.0, 30.0, 30.0]));
        Assert.That(() => model.Save(Stream.Null), Throws.InstanceOf<WeftException>().With.Message.Contains("Lambda"));
    }

    [Test]
    public void ADistanceOutOfRangeIsRefused([Values(-1, double.NaN, double.PositiveInfinity, 1e200)] double value) => Assert.That(
        () => Fit(new() { CustomDistance = new Lambda((_, _) => value) }),
        Throws.InstanceOf<WeftException>().With.Message.Contains("Lambda gave the distance"));

    private static KMeansModel Fit(KMeansTrainer trainer, bool isSparse = false) =>
        (trainer with { InvocationCount = 0 }).TrainClusterer(Cloud.ToVectors(isSparse)).Part<KMeansModel>();

    private sealed class Lambda(Func<float[], float[], double> between) : IDistance
    {
        public double Between(ReadOnlySpan<float> row, ReadOnlySpan<float> centroid) => between(row.ToArray(), centroid.ToArray());
    }
}
