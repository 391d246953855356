using System.Diagnostics;
using System.Diagnostics.Metrics;
using Weft;
using Weft.Avro;
using Weft.Csv;
using Weft.Learners;
using Weft.Orleans;

/// <summary>Compares two silos of one thread each with a local fit on two threads, in turns.</summary>
internal static class Overhead
{
    private const int Rows = 1_000_000;
    private const int Rounds = 3;

    private static long _bytes;
    private static long _passes;

    public static async Task MeasureAsync()
    {
        using var meters = ListenToSilos();
        await using var local = await LocalCluster.StartAsync(silos: 2);
        var (avro, csv) = (Path.Combine(local.Folder, "trips.avro"), Path.Combine(local.Folder, "trips"));
        Trips.WriteAvro(avro, Rows);
        Trips.WriteCsv(csv, Rows, files: 50);

        var trip = new Placeholder<Trip>();
        var features = Trips.FeaturesOf(trip);
        var logistic = features.Classify(trip.Late, new LogisticRegressionTrainer());
        Console.WriteLine("| Fit | Local | Two silos | Ratio | Passes | Bytes a pass |\n| --- | --- | --- | --- | --- | --- |");
        await CompareAsync("Logistic regression", logistic);
        await CompareAsync("Logistic regression, from CSV", logistic, fromCsv: true);
        await CompareAsync("K-means, 8 clusters, one start", features.Cluster(new KMeansTrainer { Starts = 1 }));
        await CompareAsync("Boosting, 100 trees", features.Classify(trip.Late, new GradientBoostingTrainer()));

        async Task CompareAsync<TResult>(string name, Producer<TResult> result, bool fromCsv = false)
        {
            var pipeline = Pipeline.Create(trip, result);
            IRowSource<Trip> rows = fromCsv ? new CsvReader<Trip>(csv) : new AvroReader<Trip>(avro);
            List<double> alone = [], shared = [];
            for (var round = 0; round <= Rounds; round++)
            {
                var clock = Stopwatch.StartNew();
                pipeline.Fit(rows, new FitOptions { Threads = 2 });
                alone.Add(clock.Elapsed.TotalSeconds);

                (_bytes, _passes, clock) = (0, 0, Stopwatch.StartNew());
                await local.Cluster.FitAsync(pipeline, fromCsv ? ClusterFiles.Csv(csv) : ClusterFiles.Avro(avro));
                shared.Add(clock.Elapsed.TotalSeconds);
            }

            var (one, two) = (Median(alone), Median(shared));
            Console.WriteLine($"| {name} | {one:F2} s | {two:F2} s | {two / one:F2} | {_passes:N0} | {_bytes / _passes:N0} |");
        }
    }

    // The first round warms up.
    private static double Median(List<double> times) => times.Skip(1).Order().ElementAt(Rounds / 2);

    private static MeterListener ListenToSilos()
    {
        var meters = new MeterListener();
        meters.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == "Weft.Orleans")
            {
                meters.EnableMeasurementEvents(instrument);
            }
        };
        meters.SetMeasurementEventCallback<long>(
            (instrument, value, _, _) => Interlocked.Add(ref instrument.Name == "weft.fit.sent" ? ref _bytes : ref _passes, value));
        meters.Start();
        return meters;
    }
}
