namespace Weft.Tests;

public sealed class SeededRandomTests
{
    [Test]
    public void ItIsSplitMix64()
    {
        // The published first outputs for this seed.
        var random = new SeededRandom(1234567);
        Assert.That((random.NextBits(), random.NextBits()), Is.EqualTo((6457827717110365317UL, 3203168211198807973UL)));
    }

    [Test]
    public void SplitsAreDistinctAndIgnoreWhatWasDrawn()
    {
        var random = new SeededRandom(0);
        var first = random.Split(3).NextBits();
        random.NextBits();
        Assert.That(random.Split(3).NextBits(), Is.EqualTo(first));
        var indices = Enumerable.Range(0, 15);
        Assert.That(
            from seed in indices from a in indices from b in indices select new SeededRandom(seed).Split(a).Split(b).NextBits(), Is.Unique);
    }

    [Test]
    public void EveryOrderIsAsLikely()
    {
        var random = new SeededRandom(1);
        var counts = Enumerable.Range(0, 6000).CountBy(_ => string.Concat(random.Permutation(3))).Select(order => order.Value).ToArray();
        Assert.That(counts, Has.Length.EqualTo(6).And.All.InRange(900, 1100));
    }
}
