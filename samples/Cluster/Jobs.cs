using Weft;
using Weft.Csv;
using Weft.Learners;
using Weft.Orleans;

internal static class Jobs
{
    /// <summary>Fits and scores on the cluster, and tells whether one machine gives the very same.</summary>
    public static async Task<bool> RunAsync(WeftCluster cluster, string folder, int rows, int rounds)
    {
        var (input, output) = (Path.Combine(folder, "trips"), Path.Combine(folder, "forecasts"));
        Trips.WriteCsv(input, rows, files: 50);

        var trip = new Placeholder<Trip>();
        var late = Trips.FeaturesOf(trip).Classify(trip.Late, new GradientBoostingTrainer { Rounds = rounds });
        var pipeline = Pipeline.Create(trip, Forecast.Assemble(trip.Id, late.Risk()));

        var model = await cluster.FitAsync(pipeline, ClusterFiles.Csv(input), new FitOptions { Progress = new Stages() });
        Console.WriteLine("Fitted.");
        var summary = await cluster.ScoreAsync(model, ClusterFiles.Csv(input), ClusterOutput.Csv(output), new Stages());
        Console.WriteLine($"Scored: {summary}.");

        var trips = new CsvReader<Trip>(input);
        Forecast[] expected = [.. pipeline.Fit(trips).PredictAll(trips)], written = [.. new CsvReader<Forecast>(output)];
        var isSame = expected.Length == rows && written.SequenceEqual(expected);
        Console.WriteLine($"{written.Length} forecasts for {written.DistinctBy(forecast => forecast.Id).Count()} of {rows} trips: "
            + (isSame ? "each is equal to a local fit's." : "they DIFFER from a local fit's."));
        return isSame;
    }

    /// <summary>Prints each stage as it starts.</summary>
    private sealed class Stages : IProgress<FitProgress>
    {
        private string? _stage;

        public void Report(FitProgress value)
        {
            if (_stage != value.Stage)
            {
                Console.WriteLine($"  {_stage = value.Stage}");
            }
        }
    }
}
