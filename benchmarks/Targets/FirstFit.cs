using System.Diagnostics;
using System.Globalization;

namespace Weft.Benchmarks;

/// <summary>The first fit of a process of its own: its time with the JIT's, and how far it raises the peak working set.</summary>
internal sealed record FirstFit(double Seconds, double Bytes, string Quality)
{
    public const string Command = "--first-fit";

    public static FirstFit Of(FitJob job, int rows, string who) => Child.RunSelf(Command, job.Name, $"{rows}", who).Split('|') is var parts
        ? new(double.Parse(parts[0], CultureInfo.InvariantCulture), double.Parse(parts[1], CultureInfo.InvariantCulture), parts[2])
        : throw new UnreachableException();

    /// <summary>What the other process does.</summary>
    public static string Serve(string[] request)
    {
        var fitters = FitJob.All.Single(job => job.Name == request[0]).Prepare(int.Parse(request[1], CultureInfo.InvariantCulture));
        var contender = request[2] switch
        {
            nameof(Fitters.Peer) => fitters.Peer!,
            nameof(Fitters.OneThread) => fitters.OneThread,
            _ => fitters.Weft,
        };
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        if (OperatingSystem.IsLinux())
        {
            // Forgets the peak of loading the data. Elsewhere that can hide a small fit's.
            File.WriteAllText("/proc/self/clear_refs", "5");
        }

        var (before, start) = (Environment.WorkingSet, Stopwatch.GetTimestamp());
        var model = contender.Run();
        var seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        using var process = Process.GetCurrentProcess();
        return $"{seconds}|{process.PeakWorkingSet64 - before}|{contender.Quality(model)}";
    }
}
