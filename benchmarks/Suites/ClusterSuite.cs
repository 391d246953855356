using Microsoft.ML;

namespace Weft.Benchmarks;

/// <summary>K-means with ten clusters and otherwise each library's defaults, on every processor.</summary>
internal sealed class ClusterSuite : ISuite
{
    private const int Clusters = 10;
    private const int Pictures = 20_000;

    public string Name => "cluster";

    public void Run(Comparison comparison)
    {
        Compare(comparison, "Adult", new AdultTable());
        Compare(comparison, "housing", new HousingTable());
        Compare(comparison, "Fashion-MNIST", new FashionTable(Pictures));
    }

    private static void Compare<TRow>(Comparison comparison, string data, Table<TRow> table)
        where TRow : class
    {
        var peer = table.Ml.Clustering.Trainers.KMeans(
            new Microsoft.ML.Trainers.KMeansTrainer.Options { NumberOfClusters = Clusters, NumberOfThreads = Environment.ProcessorCount });
        comparison.Compare(
            $"Fit k-means, {data}", 1, table.Weft(new Learners.KMeansTrainer { Clusters = Clusters }), table.MlNetClusters("ML.NET", peer));
    }
}
