using Avro.Generic;
using static Weft.Avro.Tests.Files.Sample;

namespace Weft.Avro.Tests.Files;

internal sealed class LimitTests
{
    private const string Longs = """{"type":"array","items":"long"}""";
    private const string Nulls = """{"type":"array","items":"null"}""";
    private const string Chain = """{"type":"record","name":"Link","fields":[{"name":"next","type":["null","Link"]}]}""";

    [TestCase(1, 1L << 40, "MaxBlockBytes")]
    [TestCase(1, 100_000_000, "cut off")]
    [TestCase(1, -1, "claims")]
    [TestCase(-1, 0, "claims")]
    [TestCase(long.MaxValue, 0, "MaxCollectionLength")]
    public void AFalseBlockHeaderCostsNoMemory(long count, long size, string expected) =>
        AssertCheapRefusal(Framed("\"null\"", "null", null, (count, size, [])), expected);

    [Test]
    public void AFalseHeaderCostsNoMemory() => AssertCheapRefusal([.. "Obj\u0001"u8, 2, 0xFE, 0xFF, 0xFF, 0xFF, 7], "MaxHeaderBytes");

    [Test]
    public void ABombStopsAtTheLimit([Values(AvroCodec.Deflate, AvroCodec.Snappy, AvroCodec.Zstandard, AvroCodec.Bzip2)] AvroCodec codec)
    {
        const int Size = 6_000_000;
        var file = Bytes([new string('a', Size)], codec);
        AssertCheapRefusal(file, "MaxDecompressedBytes", new() { MaxDecompressedBytes = 100_000 }, codec == AvroCodec.Bzip2 ? 6 : 1);

        // The string's length takes four bytes.
        Assert.That(Reader<string>(file, new() { MaxDecompressedBytes = Size + 4 }).Single(), Has.Length.EqualTo(Size));
        Assert.That(() => Reader<string>(file, new() { MaxDecompressedBytes = Size + 3 }).Single(), Throws.TypeOf<AvroException>());
    }

    [TestCase(Longs)]
    [TestCase(Nulls)]
    [TestCase("\"string\"")]
    public void AFalseLengthCostsNoMemory(string schema) =>
        AssertCheapRefusal(Framed(schema, "null", null, (1, 6, [0xFE, 0xFF, 0xFF, 0xFF, 7, 0])), "record 1");

    [Test]
    public void DeepNestingIsRefused()
    {
        var file = Framed(Chain, "null", null, (1, 100_001, [.. Enumerable.Repeat((byte)2, 100_000), 0]));
        Assert.That(Refusal(() => _ = Reader<GenericRecord>(file).ToList()).Message, Does.Contain("MaxDepth"));
    }

    [Test]
    public void LimitsMustBePositive() => Assert.That(() => Reader<long>([], new() { MaxDepth = 0 }), Throws.ArgumentException);

    private static void AssertCheapRefusal(byte[] file, string expected, AvroOptions? options = null, int megabytes = 1)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var error = Refusal(() => _ = Reader<object>(file, options).ToList());
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(megabytes << 20));
        Assert.That(error.Message, Does.Contain(expected));
    }
}
