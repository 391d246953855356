namespace Weft.Tests;

[Struct]
internal sealed partial record Motley(
    string? Text, double Number, int? Count, decimal Price, bool Flag, DateTimeOffset When, float[]? Levels, List<string?[]?>? Nested);

public sealed class SpillTests
{
    private static readonly Placeholder<Motley> Input = new();
    private static readonly Motley[] Rows = Generate();

    [Test]
    public void EveryKindOfValueComesBackFromDiskExactly()
    {
        AssertComesBack(Input.Text, row => row.Text);
        AssertComesBack(Input.Number.Select(BitConverter.DoubleToInt64Bits), row => BitConverter.DoubleToInt64Bits(row.Number));
        AssertComesBack(Input.Count, row => row.Count);
        AssertComesBack(Input.Price, row => row.Price);
        AssertComesBack(Input.Flag, row => row.Flag);
        AssertComesBack(Input.When, row => row.When);
        AssertComesBack(Input.Levels, row => row.Levels);
        AssertComesBack(Input.Nested, row => row.Nested);
        AssertComesBack(Input.Count.Select(count => new Version(count ?? 0, 1)), row => new Version(row.Count ?? 0, 1));
    }

    [Test]
    public void WhatCannotGoToDiskIsNamed() => Assert.That(
        () => Fit(Input.Select(row => new Version(row.Count ?? 0, 1)), _ => { }, new() { MemoryBudget = 10_000 }),
        Throws.TypeOf<WeftException>().With.Message.Contains("of type Version, which cannot go to disk"));

    [Test]
    public void AnEstimatorThatNeedsMemorySaysHowMuchBeforeItStarts()
    {
        var started = false;
        Assert.That(
            () => Fit(Input.Number, _ => started = true, new() { MemoryBudget = 50_000 }, TrainingReach.Memory),
            Throws.TypeOf<StepException>().With.Message.Contains("takes at least 100 kB, and the fit may use 50 kB"));
        Assert.That(started, Is.False);

        // Over half of the budget, the rows first go to disk, and are brought back.
        var isInMemory = false;
        Fit(Input.Number, data => isInMemory = data.Partitions.IsInMemory, new() { MemoryBudget = 100_000 }, TrainingReach.Memory);
        Assert.That(isInMemory);
    }

    [Test]
    public void ArraysKeepTheirEditsAndTheBudget()
    {
        var seen = new List<(bool IsOnDisk, long Sum)>();
        Fit(Input.Flag, data =>
        {
            foreach (var array in Enumerable.Range(0, 3).Select(_ => data.Partitions.Context.CreateArray<long>(50_000)).ToArray())
            {
                using (var some = array.Edit(10..20))
                {
                    some.Span.Fill(3);
                }

                using var all = array.Read(..);
                seen.Add((array.IsOnDisk, all.Span.ToArray().Sum()));
            }
        }, new() { MemoryBudget = 1_000_000 });
        Assert.That(seen, Is.EqualTo([(false, 30L), (false, 30L), (true, 30L)]));
    }

    [TestCase("success")]
    [TestCase("failure")]
    [TestCase("cancellation")]
    public void NothingStaysOnDiskAfter(string ending)
    {
        using var folder = new ScratchFolder();
        using var cancellation = new CancellationTokenSource();
        var options = new FitOptions { MemoryBudget = 0, SpillFolder = folder.File("spill"), CancellationToken = cancellation.Token };
        var during = 0;
        var error = Record(() => Fit(Input.Text, data =>
        {
            during = FilesIn(options.SpillFolder);
            cancellation.CancelAfter(ending == "cancellation" ? 0 : Timeout.Infinite);
            cancellation.Token.WaitHandle.WaitOne(ending == "cancellation" ? Timeout.Infinite : 0);
            data.Partitions.ForEach(_ => ArgumentOutOfRangeException.ThrowIfEqual(ending, "failure"));
        }, options));
        Assert.That(error, ending switch
        {
            "success" => Is.Null,
            "failure" => Is.TypeOf<StepException>(),
            _ => Is.InstanceOf<OperationCanceledException>(),
        });
        Assert.That((during, FilesIn(options.SpillFolder)), Is.EqualTo((OperatingSystem.IsMacOS() ? 0 : 1, 0)));
    }

    [Test]
    public void AFolderThatCannotBeWrittenIsNamed()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.File("taken"), "");
        Assert.That(
            () => Fit(Input.Text, _ => { }, new() { MemoryBudget = 0, SpillFolder = folder.File("taken") }),
            Throws.TypeOf<SpillException>().With.Message.Contains(folder.File("taken")).And.Message.Contains("FitOptions.SpillFolder"));
    }

    // On Linux an open file has no name, but the process still lists it.
    private static int FilesIn(string folder) => !OperatingSystem.IsLinux() ? Directory.GetFiles(folder).Length : Directory
        .GetFiles("/proc/self/fd").Count(link => Record(() => _ = new FileInfo(link).LinkTarget) is null
            && new FileInfo(link).LinkTarget?.StartsWith(folder, StringComparison.Ordinal) == true);

    private static Exception? Record(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private static void AssertComesBack<T>(IProducer<T> values, Func<Motley, T> expected)
    {
        (bool IsInMemory, T[] Values) seen = (true, []);
        Fit(
            values,
            data => seen = (data.Partitions.IsInMemory, [.. data.Partitions.Local.SelectMany(batch => batch.Values<T>(0).ToArray())]),
            new() { MemoryBudget = 0 });
        Assert.That(seen.IsInMemory, Is.False);
        Assert.That(seen.Values, Is.EqualTo(Rows.Select(expected).ToArray()));
    }

    private static void Fit(IProducer input, Action<TrainingData> look, FitOptions options, TrainingReach reach = TrainingReach.Disk) =>
        Pipeline.Create(Input, new Onlooker(look, reach).ApplyTo(input)).Fit(Rows, options);

    private static Motley[] Generate()
    {
        var random = new Random(1);
        string?[] texts = [null, "", "plain", "größer 😀", "lone \ud800", new('x', 70_000)];
        double[] numbers = [double.NaN, -0.0, 0, double.Epsilon, double.NegativeInfinity];
        return [.. Enumerable.Range(0, 5000).Select(row => new Motley(
            row % 1000 == 0 ? texts[^1] : row > 3000 ? $"{row}" : texts[random.Next(5)],
            row < 2048 ? numbers[random.Next(5)] : random.NextDouble(),
            row % 5 == 0 ? null : random.Next(row < 1024 ? 1 : 70_000),
            row / 8m,
            row % 3 == 0,
            new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.FromHours(row % 12)),
            row % 9 == 0 ? null : [.. Enumerable.Range(0, row % 40).Select(_ => random.Next(row < 2048 ? 3 : 2000) / 7f)],
            row % 4 == 0 ? null : [null, [], [texts[row % 5], null]]))];
    }

    private sealed class Onlooker(Action<TrainingData> look, TrainingReach reach) : Estimator<int>
    {
        public override string Name => "Onlooker";

        protected override int ServedInputs => 0;

        protected override TrainingReach Reach => reach;

        protected override void Check(StepInputs inputs) => inputs.Expect(1);

        protected override Transformer<int> Fit(TrainingData data)
        {
            look(data);
            return (Transformer<int>)Producer.Describe(Producer.Constant(0)).Step;
        }
    }
}
