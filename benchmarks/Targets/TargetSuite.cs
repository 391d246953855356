namespace Weft.Benchmarks;

/// <summary>The jobs that Weft has a target for, each with the ratio that it reaches.</summary>
internal sealed class TargetSuite : ISuite
{
    public const string Missed = " (missed)";

    private static readonly (string Job, double Target)[] Targets =
    [
        ("Predict one row, boosting", 2), ("Predict one row", 3), ("Predict in batch", 5), ("Start", 10), ("Product", 0.8),
        ("Read a record", 7),
    ];

    public string Name => "targets";

    public static string Judged(double? ratio, double? target) => $"{ratio:F2}{(ratio < target ? Missed : "")}";

    public void Run(Comparison comparison)
    {
        List<string> lines = [];
        var others = new Comparison(job => HasTarget(job) && comparison.Includes(job), (job, timings) => lines.Add(Line(job, timings)));
        Prediction.Compare(others);
        StartUp.Compare(others);
        new MathSuite().Run(others);
        new AvroSuite().Run(others);
        Console.WriteLine(
            "| Job | Peer | Weft | Peer | Ratio | Target | Result: Weft, peer |\n| --- | --- | ---: | ---: | ---: | ---: | --- |");
        lines.ForEach(Console.WriteLine);

        Console.WriteLine();
        FitTable.Print(FitJob.All.Where(job => comparison.Includes($"Fit {job.Name}")));
        if (comparison.Includes("Readers"))
        {
            Console.WriteLine();
            ReaderTable.Print();
        }
    }

    private static bool HasTarget(string job) => Targets.Any(each => job.StartsWith(each.Job, StringComparison.Ordinal))
        && !job.Contains("n = 256", StringComparison.Ordinal) && !job.Contains("deflate", StringComparison.Ordinal);

    private static string Line(string job, Timing[] timings)
    {
        // Without OpenBLAS the product has no peer that counts.
        var (weft, peer) = (timings[0], timings.Skip(1).FirstOrDefault(timing => timing.Name != "MathNet"));
        var target = Targets.First(each => job.StartsWith(each.Job, StringComparison.Ordinal)).Target;
        return $"| {job} | {peer?.Name} | {Units.Time(weft.Seconds)} | {(peer is null ? "" : Units.Time(peer.Seconds))} "
            + $"| {Judged(peer?.Seconds / weft.Seconds, target)} | {target} | {weft.Quality}, {peer?.Quality.Split(' ')[^1]} |";
    }
}
