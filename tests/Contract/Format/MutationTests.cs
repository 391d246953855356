using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace Weft.Contract.Tests;

/// <summary>A damaged file with a right checksum ends in a working model or in Weft's own exception.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class MutationTests
{
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);

    private static Fixture[] All => Fixtures.All;

    [TestCaseSource(nameof(All))]
    public void EveryMutantWorksOrIsRefused(Fixture fixture)
    {
        var seeds = (Environment.GetEnvironmentVariable("WEFT_MUTATIONS") ?? "1-150").Split('-')
            .Select(number => int.Parse(number, CultureInfo.InvariantCulture)).ToArray();
        var salt = (int)XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(fixture.ToString()));
        var (seed, opened) = (seeds[0], 0);
        List<string> faults = [];
        var run = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (var last = -1; !run.Wait(Hang); last = seed)
        {
            Assert.That(Volatile.Read(ref seed), Is.Not.EqualTo(last), "This mutant does not finish.");
        }

        Assert.That(faults, Has.Count.Zero, () => string.Join("\n", faults.Take(5)));
        Assert.That(opened, Is.GreaterThanOrEqualTo((seeds[^1] - seeds[0]) / 50), "Too few mutants open to test what a model then does.");

        void Run()
        {
            Ordeal.Run(fixture, fixture.Bytes);
            for (; seed <= seeds[^1]; seed++)
            {
                var mutant = new Mutator(seed ^ salt).Mutate(fixture.Bytes);
                try
                {
                    opened += Ordeal.Run(fixture, mutant) ? 1 : 0;
                }
                catch (Exception error) when (error is not ResultStateException)
                {
                    faults.Add($"WEFT_MUTATIONS={seed}: {error.GetBaseException()}");
                }
            }
        }
    }
}
