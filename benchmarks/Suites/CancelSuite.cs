using System.Diagnostics;
using Weft.Learners;
using Weft.Numerics;

namespace Weft.Benchmarks;

/// <summary>How long each trainer goes on after it has been cancelled, on data that would take it much longer.</summary>
internal sealed class CancelSuite : ISuite
{
    private const int Rows = 400_000;
    private const int Columns = 100;

    private static readonly double[] SecondsBeforeCancelling = [0.02, 0.3, 1.2];

    public string Name => "cancel";

    public void Run(Comparison comparison)
    {
        var random = new SeededRandom(1);
        var matrix = new DenseMatrix<float>(Rows, Columns);
        matrix.MapInPlace(_ => (float)random.NextDouble());
        double[] targets = [.. matrix.Select(row => row[0] + row[1] + random.NextDouble())];
        var classes = Array.ConvertAll(targets, target => (int)(target * 3));
        var labels = Array.ConvertAll(classes, index => new[] { index, (index + 1) % 9 });
        var logistic = new LogisticRegressionTrainer { Tolerance = 0 };
        ITrainer[] trainers =
        [
            logistic, new LinearSvmTrainer(), new SgdClassificationTrainer(), new RidgeTrainer(), new LassoTrainer(),
            new SgdRegressionTrainer(), new DecisionTreeTrainer(), new RandomForestTrainer(), new GradientBoostingTrainer(),
            new KMeansTrainer { Clusters = 500 }, new BinaryRelevanceTrainer(logistic), new ChainEnsembleTrainer(logistic),
        ];

        Console.WriteLine("| Trainer | Longest wait | Runs that were cut short |\n| --- | ---: | ---: |");
        foreach (var trainer in trainers)
        {
            double[] waits = [.. SecondsBeforeCancelling.Select(seconds => Wait(trainer, seconds, options => trainer switch
            {
                IClassificationTrainer classifier => classifier.TrainClassifier(matrix, classes, options: options),
                IRegressionTrainer regressor => regressor.TrainRegressor(matrix, targets, options: options),
                IClusteringTrainer clusterer => clusterer.TrainClusterer(matrix, options: options),
                _ => ((IMultiLabelTrainer)trainer).TrainMultiLabelClassifier(matrix, labels, options: options),
            })).Where(wait => wait > 0)];
            Console.WriteLine($"| {trainer.Name} | {Units.Time(waits.DefaultIfEmpty().Max())} | {waits.Length} |");
        }
    }

    /// <summary>The seconds from when the cancellation was due to the end, which is negative if training ended before.</summary>
    private static double Wait(ITrainer trainer, double seconds, Func<FitOptions, object> train)
    {
        using var cancellation = new CancellationTokenSource();
        var start = new TrainerStart(trainer, () => cancellation.CancelAfter(TimeSpan.FromSeconds(seconds)));
        try
        {
            train(new() { CancellationToken = cancellation.Token, Progress = start });
        }
        catch (OperationCanceledException)
        {
        }

        return start.Clock.Elapsed.TotalSeconds - seconds;
    }

    private sealed class TrainerStart(ITrainer trainer, Action onStart) : IProgress<FitProgress>
    {
        public Stopwatch Clock { get; } = new();

        public void Report(FitProgress value)
        {
            if (!Clock.IsRunning && value.Stage.StartsWith(trainer.Name, StringComparison.Ordinal))
            {
                Clock.Start();
                onStart();
            }
        }
    }
}
