using System.Diagnostics;
using System.Runtime;

namespace Weft.Benchmarks;

/// <summary>
/// Times contenders in turns within one process, so that a slow spell of the machine hits all alike, and prints a Markdown table.
/// </summary>
/// <param name="includes">Which jobs to run, by their names.</param>
/// <param name="sink">What takes the figures instead of the table.</param>
internal sealed class Comparison(Func<string, bool> includes, Action<string, Timing[]>? sink = null)
{
    private const int MinRounds = 3;
    private const int MaxRounds = 31;
    private const int StrayMethods = 3;
    private static readonly TimeSpan QuietJit = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongJob = TimeSpan.FromSeconds(12);

    private bool _hasHeader;

    /// <summary>Whether the command line asks for a job.</summary>
    public bool Includes(string job) => includes(job);

    /// <summary>Prints the median time and allocation of each contender, and each peer's time as a multiple of the first's.</summary>
    /// <param name="job">What is being done.</param>
    /// <param name="operations">How many operations one run is; figures are shown for one.</param>
    /// <param name="contenders">Weft first, then its peers.</param>
    public void Compare(string job, int operations, params Contender[] contenders)
    {
        if (!Includes(job))
        {
            return;
        }

        (sink ?? Print)(job, Time(operations, contenders));
    }

    public static Timing[] Time(int operations, params Contender[] contenders)
    {
        var samples = Array.ConvertAll(contenders, _ => new List<(double Seconds, double Bytes)>());
        string[] qualities = [.. contenders.Zip(samples, Warm)];

        // The JIT is nothing beside a long job, whose first run can therefore stand.
        var rounds = samples.Sum(taken => taken[0].Seconds) > LongJob.TotalSeconds ? 0 : MaxRounds;
        Array.ForEach(samples, taken => taken.RemoveRange(0, rounds == 0 ? 0 : 1));
        var start = Stopwatch.GetTimestamp();
        for (var round = 0; round < rounds && (round < MinRounds || Stopwatch.GetElapsedTime(start) < Budget); round++)
        {
            foreach (var (contender, taken) in contenders.Zip(samples))
            {
                taken.Add(Measure(contender, out _));
                Thread.Sleep(contender.Rest);
            }
        }

        return [.. contenders.Select((contender, i) => new Timing(
            contender.Name,
            Median(samples[i].Select(sample => sample.Seconds)) / operations,
            Median(samples[i].Select(sample => sample.Bytes)) / operations,
            qualities[i]))];
    }

    private void Print(string job, Timing[] timings)
    {
        if (!_hasHeader)
        {
            _hasHeader = true;
            Console.WriteLine("| Job | Library | Time | Allocated | Result | Time / Weft's |\n| --- | --- | ---: | ---: | --- | ---: |");
        }

        foreach (var (i, (name, seconds, bytes, quality)) in timings.Index())
        {
            Console.WriteLine(
                $"| {(i == 0 ? job : "")} | {name} | {Units.Time(seconds)} | {Units.Size(bytes)} | {quality} "
                + $"| {(i == 0 ? "" : $"{seconds / timings[0].Seconds:F2}")} |");
        }
    }

    /// <summary>Runs until the JIT has had time to optimize, and keeps the last run as a sample.</summary>
    private static string Warm(Contender contender, List<(double Seconds, double Bytes)> samples)
    {
        var start = Stopwatch.GetTimestamp();
        var (compiled, lastCompiling) = (0L, start);
        object result;
        do
        {
            samples.Clear();
            samples.Add(Measure(contender, out result));
            if (JitInfo.GetCompiledMethodCount() is var count && count > compiled + StrayMethods)
            {
                (compiled, lastCompiling) = (count, Stopwatch.GetTimestamp());
            }
        }
        while (Stopwatch.GetElapsedTime(lastCompiling) < QuietJit && Stopwatch.GetElapsedTime(start) < LongestWarmUp);
        return contender.Quality(result);
    }

    private static (double Seconds, double Bytes) Measure(Contender contender, out object result)
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        var allocated = GC.GetTotalAllocatedBytes(precise: true);
        var start = Stopwatch.GetTimestamp();
        result = contender.Run();
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetTotalAllocatedBytes(precise: true) - allocated);
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }
}
