namespace Weft.Learners.Tests;

public sealed class TaggingMetricsTests
{
    [TestCase("B-A I-A O B-B", "A0+2 B3+1")]
    [TestCase("I-A I-A B-A I-B O I-A", "A0+2 A2+1 B3+1 A5+1")]
    [TestCase("B-A E-A I-A E-A S-A S-A E-A", "A0+2 A2+2 A4+1 A5+1 A6+1")]
    [TestCase("B-A S-A I-A E-B", "A0+1 A1+1 A2+1 B3+1")]
    [TestCase("B-A L-A U-A B-x-y I-x-y", "A0+2 A2+1 x-y3+2")]
    [TestCase("B I O I B_A I_A", "0+2 3+1 A4+2")]
    [TestCase("NOUN INTJ SYM O", "")]
    public void ChunksFollowConlleval(string tags, string chunks) => Assert.That(
        string.Join(' ', ChunkTags.Find(tags.Split(' ')).Select(chunk => $"{chunk.Type}{chunk.Start}+{chunk.Length}")), Is.EqualTo(chunks));

    [Test]
    public void AChunkCountsOnlyWithItsTypeAndBothEnds()
    {
        var metrics = new TaggingMetrics<string>(
        [
            ("B-PER I-PER O B-LOC".Split(' '), "I-PER I-PER O B-PER".Split(' ')),
            ("I-LOC I-LOC O".Split(' '), "B-LOC B-LOC O".Split(' ')),
            (["B-LOC"], ["B-LOC"]),
        ]);
        Assert.That((metrics.Accuracy, metrics.ChunkPrecision, metrics.ChunkRecall, metrics.ChunkF1), Is.EqualTo((0.5, 0.4, 0.5, 4 / 9.0)));
        Assert.That(metrics.ToString(), Is.EqualTo("""
            Sequences  3  (0.3333 wholly right)
            Tokens     8
            Accuracy   0.5000

            chunk  precision  recall      F1  actual  predicted
            LOC       0.3333  0.3333  0.3333       3          3
            PER       0.5000  1.0000  0.6667       1          2
            all       0.4000  0.5000  0.4444       4          5
            """));
    }
}
