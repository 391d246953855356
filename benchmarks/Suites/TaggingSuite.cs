using System.Diagnostics;
using System.Globalization;
using Weft.Learners;
using Weft.Text;

namespace Weft.Benchmarks;

/// <summary>Part-of-speech tagging on EWT. Each fit has a process of its own, so that the peak memory is that fit's alone.</summary>
internal sealed class TaggingSuite : ISuite
{
    private const string JobVariable = "WEFT_TAGGING_JOB";

    public string Name => "tagging";

    public void Run(Comparison comparison)
    {
        var (training, test) = (DataFiles.Find("ewt/train.txt"), DataFiles.Find("ewt/test.txt"));
        (string Name, CrfTrainer Trainer, int Threads)[] jobs =
        [
            ("L-BFGS, one thread", new(), 1),
            ("L-BFGS, all threads", new(), Environment.ProcessorCount),
            ("AdaGrad, one thread", new() { Optimizer = new AdaGrad { LearningRate = 0.1 } }, 1),
        ];
        if (Environment.GetEnvironmentVariable(JobVariable) is { } chosen)
        {
            var (name, trainer, threads) = jobs.Single(job => job.Name == chosen);
            Console.WriteLine($"| {name} | {Measure(trainer, threads, training, test)} |");
            return;
        }

        Console.WriteLine("| Job | Fit | Processor time | Peak memory | Accuracy | Tagging a token |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: |");
        foreach (var job in jobs.Where(job => comparison.Includes(job.Name)))
        {
            Console.WriteLine(InOwnProcess(job.Name));
        }
    }

    private static string Measure(CrfTrainer trainer, int threads, string training, string test)
    {
        var sentence = new Placeholder<TaggedSentence>();
        var pipeline = Pipeline.Create(sentence, sentence.Words.WordFeatures(window: 2).Tag(sentence.Tags, trainer));
        var start = Stopwatch.GetTimestamp();
        var model = pipeline.Fit(new ConllReader<TaggedSentence>(training), new() { Threads = threads });
        var (fit, busy) = (Stopwatch.GetElapsedTime(start), Environment.CpuUsage.TotalTime);
        using var process = Process.GetCurrentProcess();
        var peak = process.PeakWorkingSet64;

        TaggedSentence[] rows = [.. new ConllReader<TaggedSentence>(test)];
        var metrics = model.Evaluate(rows, row => row.Tags);
        var tagging = Enumerable.Range(0, 20).Min(round =>
        {
            var begun = Stopwatch.GetTimestamp();
            _ = model.PredictAll(rows, new() { Threads = threads }).Count();
            return Stopwatch.GetElapsedTime(begun).TotalSeconds / metrics.TokenCount;
        });
        return string.Join(
            " | ", Units.Time(fit.TotalSeconds), Units.Time(busy.TotalSeconds), Units.Size(peak),
            metrics.Accuracy.ToString("F4", CultureInfo.InvariantCulture), Units.Time(tagging));
    }

    private string InOwnProcess(string job)
    {
        var host = Environment.ProcessPath!;
        string[] arguments = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [Environment.GetCommandLineArgs()[0], Name] : [Name];
        using var child = Process.Start(
            new ProcessStartInfo(host, arguments) { RedirectStandardOutput = true, Environment = { [JobVariable] = job } })!;
        var output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0 ? output.TrimEnd().Split('\n')[^1] : throw new InvalidOperationException($"{job} failed: {output}");
    }
}

[Struct]
internal sealed partial record TaggedSentence(string[] Words, string[] Tags);
