namespace Weft.Benchmarks;

/// <summary>Every fit beside its peer: time, quality, memory, a second thread, and ten times the rows.</summary>
internal static class FitTable
{
    // Beside a fit this long the JIT is little, so each library's first one stands, and there are no further rounds.
    private const double LongFitSeconds = 4;
    private const double LongOwnFitSeconds = 6;
    private const double ThreadTarget = 1.7;

    public static void Print(IEnumerable<FitJob> jobs)
    {
        Console.WriteLine(
            "| Fit | Rows | Weft | Peer | Ratio | Target | First fit | Result: Weft, peer | Peak memory: Weft, peer "
            + "| Threads against one | Ten times the rows: time, memory |\n"
            + "| --- | ---: | ---: | ---: | ---: | ---: | ---: | --- | ---: | ---: | ---: |");
        foreach (var job in jobs)
        {
            (double Seconds, double Bytes)? smaller = null;
            foreach (var rows in job.Sizes)
            {
                smaller = PrintRow(job, rows, smaller);
            }
        }
    }

    private static (double, double) PrintRow(FitJob job, int rows, (double Seconds, double Bytes)? smaller)
    {
        var (weft, peer) =
            (FirstFit.Of(job, rows, nameof(Fitters.Weft)), job.Target is null ? null : FirstFit.Of(job, rows, nameof(Fitters.Peer)));
        var (own, alone, other) = (weft.Seconds, (double?)null, peer?.Seconds);
        if (weft.Seconds > LongOwnFitSeconds)
        {
            alone = FirstFit.Of(job, rows, nameof(Fitters.OneThread)).Seconds;
        }
        else
        {
            var fitters = job.Prepare(rows);
            var (withPeer, withOneThread) = (other <= LongFitSeconds, weft.Seconds > 0.5);
            var timings = Comparison.Time(
                1, [fitters.Weft, .. Unless(!withOneThread, fitters.OneThread), .. Unless(!withPeer, fitters.Peer)]);
            (own, alone, other) = (timings[0].Seconds, withOneThread ? timings[1].Seconds : null, withPeer ? timings[^1].Seconds : other);
        }

        string[] cells =
        [
            smaller is null ? job.Name : "", $"{rows:N0}", Units.Time(own), other is { } time ? Units.Time(time) : "",
            TargetSuite.Judged(other / own, job.Target), $"{job.Target}", $"{peer?.Seconds / weft.Seconds:F1}",
            peer is null ? weft.Quality : $"{weft.Quality}, {peer.Quality.Split(' ')[^1]}",
            $"{weft.Bytes / 1e6:F0}{(peer is null ? "" : $", {peer.Bytes / 1e6:F0}")} MB"
                + (weft.Bytes > peer?.Bytes ? TargetSuite.Missed : ""),
            alone > 1 ? TargetSuite.Judged(alone / own, ThreadTarget) : "",
            smaller is { } before ? $"{own / before.Seconds:F1}, {weft.Bytes / before.Bytes:F1}" : "",
        ];
        Console.WriteLine($"| {string.Join(" | ", cells)} |");
        return (own, weft.Bytes);

        static Contender[] Unless(bool isLeftOut, Contender? contender) => isLeftOut ? [] : [contender!];
    }
}
