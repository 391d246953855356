using Weft.Avro.Tests.Files;

namespace Weft.Avro.Tests.Values;

[Struct]
internal sealed partial record Remark(string Text, long After);

public sealed class RepeatedTextTests
{
    [Test]
    public void TextsThatAreNearlyAlikeStayApart([Values(3, 5000)] int variety)
    {
        var random = new Random(1);
        string[] texts =
            [.. Enumerable.Range(0, variety).Select(_ => string.Concat(random.GetItems(["a", "\0", "\u0001", "é"], random.Next(35))))];
        Remark[] remarks = [.. Enumerable.Range(0, 20_000).Select(_ => new Remark(texts[random.Next(variety)], random.NextInt64(300)))];
        Assert.That(Sample.Reader<Remark>(Sample.Bytes(remarks, blockBytes: 1000)).SequenceEqual(remarks));
    }

    [Test]
    public void ACategoryIsOneString()
    {
        var remarks =
            Sample.Reader<Remark>(Sample.Bytes(Enumerable.Range(0, 5000).Select(i => new Remark("México", i)))).Take(20).ToArray();
        Assert.That(remarks[0].Text, Is.SameAs(remarks[^1].Text));
    }
}
