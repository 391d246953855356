using Weft.Learners;
using Weft.Text;

namespace Weft.Benchmarks;

/// <summary>Weft on every processor and on one, and its peer if it has one.</summary>
internal sealed record Fitters(Contender Weft, Contender OneThread, Contender? Peer);

/// <summary>A fit, and the ratio that Weft aims for.</summary>
/// <param name="Name">The trainer and the data.</param>
/// <param name="Target">The peer's time divided by Weft's.</param>
/// <param name="Sizes">The numbers of rows to fit, each ten times the one before.</param>
/// <param name="Prepare">Loads so many rows.</param>
internal sealed record FitJob(string Name, double? Target, int[] Sizes, Func<int, Fitters> Prepare)
{
    private static readonly int[] AdultSizes = [3_256, 32_561, 325_610];
    private static readonly int[] HousingSizes = [16_512, 165_120];
    private static readonly KMeansTrainer KMeans = new() { Clusters = Peers.Clusters };

    public static FitJob[] All { get; } =
    [
        Of("Logistic, Adult", 3, AdultSizes, rows => new AdultTable(rows), t => (
            t.Weft(new LogisticRegressionTrainer(), isScaled: true), t.MlNet("L-BFGS", Peers.Logistic(t.Ml), isScaled: true))),
        Of("Logistic, Fashion-MNIST", 3, [6_000, 60_000], rows => new FashionTable(rows), t => (
            t.Weft(new LogisticRegressionTrainer()), t.MlNet("L-BFGS", Peers.Softmax(t.Ml), isScaled: false))),
        Of("Text, Banking77", 5, [10_003, 100_030], rows => new BankingTable(rows), t =>
            (t.Weft(), t.MlNet("SDCA", t.Sdca, isScaled: false))),
        Of("K-means, Adult", 3, AdultSizes, rows => new AdultTable(rows), Clustering),
        Of("K-means, housing", 3, HousingSizes, rows => new HousingTable(rows), Clustering),
        Of("K-means, Fashion-MNIST", 3, [6_000, 60_000], rows => new FashionTable(rows), Clustering),
        Of("Forest, Adult", 2, AdultSizes, rows => new AdultTable(rows), t => (
            t.Weft(Peers.Forest with { FeatureFraction = 0.3 }, isScaled: false),
            t.MlNet("FastForest", Peers.BinaryForest(t.Ml), isScaled: false))),
        Of("Forest, housing", 2, HousingSizes, rows => new HousingTable(rows), t => (
            t.Weft(Peers.Forest with { FeatureFraction = 0.5 }, isScaled: false),
            t.MlNet("FastForest", Peers.RegressionForest(t.Ml), isScaled: false))),
        Of("Forest, Fashion-MNIST", 2, [300, 3_000], rows => new FashionTable(rows), t => (
            t.Weft(Peers.Forest), t.MlNet("FastForest", Peers.TenForests(t.Ml), isScaled: false))),
        Of("Boosting, Adult", 1, AdultSizes, rows => new AdultTable(rows), t => (
            t.Weft(Peers.Boosting, isScaled: false), Resting(t.MlNet("LightGBM", Peers.BinaryBoosting(t.Ml), isScaled: false)))),
        Of("Boosting, housing", 1, HousingSizes, rows => new HousingTable(rows), t => (
            t.Weft(Peers.Boosting, isScaled: false), Resting(t.MlNet("LightGBM", Peers.RegressionBoosting(t.Ml), isScaled: false)))),
        Of("Boosting, Fashion-MNIST", 1, [300, 3_000], rows => new FashionTable(rows), t => (
            t.Weft(Peers.Boosting), Resting(t.MlNet("LightGBM", Peers.SoftmaxBoosting(t.Ml), isScaled: false)))),
        new("CRF, EWT", null, [1_254, 12_544], Tagging),
    ];

    private static FitJob Of<TTable>(
        string name, double target, int[] sizes, Func<int, TTable> load, Func<TTable, (Contender, Contender)> pair)
        where TTable : ITable => new(name, target, sizes, rows =>
        {
            var table = load(rows);
            var (weft, peer) = pair(table);
            return new(OnThreads(Environment.ProcessorCount), OnThreads(1), peer);

            Contender OnThreads(int threads) => weft with
            {
                Run = () =>
                {
                    table.Options = new() { Threads = threads };
                    return weft.Run();
                },
            };
        });

    private static (Contender, Contender) Clustering<TRow>(Table<TRow> table)
        where TRow : class => (table.Weft(KMeans), table.MlNetClusters("KMeans", Peers.KMeans(table.Ml)));

    // OpenMP's threads spin for a while after their work.
    private static Contender Resting(Contender lightGbm) => lightGbm with { Rest = TimeSpan.FromMilliseconds(100) };

    private static Fitters Tagging(int rows)
    {
        var sentence = new Placeholder<TaggedSentence>();
        var pipeline = Pipeline.Create(sentence, sentence.Words.WordFeatures(window: 2).Tag(sentence.Tags, new CrfTrainer()));
        TaggedSentence[] train = [.. new ConllReader<TaggedSentence>(DataFiles.Find("ewt/train.txt")).Take(rows)];
        return new(OnThreads(Environment.ProcessorCount), OnThreads(1), null);

        Contender OnThreads(int threads) => Contender.Of("Weft", () => pipeline.Fit(train, new() { Threads = threads }), model =>
            $"accuracy {model.Evaluate(new ConllReader<TaggedSentence>(DataFiles.Find("ewt/test.txt")), row => row.Tags).Accuracy:F4}");
    }
}

[Struct]
internal sealed partial record TaggedSentence(string[] Words, string[] Tags);
