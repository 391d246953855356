using Avro.Generic;
using static Weft.Avro.Tests.Files.Sample;

namespace Weft.Avro.Tests.Files;

internal sealed class DamageTests
{
    [Test]
    public void AFileCutAnywhereGivesItsWholeBlocksAndSaysWhereItIsTorn([Values(AvroCodec.Null, AvroCodec.Snappy)] AvroCodec codec)
    {
        var file = Bytes(Visits(40), codec);
        var boundaries = Boundaries(file);
        foreach (var length in Enumerable.Range(boundaries[0], file.Length - boundaries[0]).Except(boundaries))
        {
            var torn = boundaries.Last(end => end < length);
            var whole = Reader<Visit>(file[..torn]).Count();
            List<Visit> read = [];
            var error = Refusal(() => read.AddRange(Reader<Visit>(file[..length])));
            Assert.That((error.Offset, error.GoodRecords), Is.EqualTo(((long?)torn, (long)whole)));
            Assert.That(error.Message, Does.Contain($"offset {torn}, after {whole} good records").And.Contain("AvroRecovery.Recover"));
            Assert.That(read, Is.EqualTo(Visits(whole)));
            Assert.That(Refusal(() => Reader<Visit>(file[..length]).Count()).Offset, Is.EqualTo(torn));
        }
    }

    [Test]
    public void ABadSyncMarkerIsAnError()
    {
        var file = Bytes(Visits(40));
        var boundaries = Boundaries(file);
        file[boundaries[2] - 1] ^= 1;
        var error = Refusal(() => _ = Reader<Visit>(file).ToList());
        Assert.That(error.Message, Does.Contain("sync marker"));
        Assert.That(error.Offset, Is.EqualTo(boundaries[1]));
    }

    [Test]
    public void AChecksumLetsNoFlippedBitChangeARecord([Values(AvroCodec.Snappy, AvroCodec.Zstandard, AvroCodec.Bzip2)] AvroCodec codec) =>
        AssertFlipsAreCaught(Bytes(Visits(12), codec, blockBytes: 1000));

    [Test]
    public void XzChecksumsAreCheckedToo() => AssertFlipsAreCaught(File.ReadAllBytes(TestData.Find("avro/arrow/alltypes_plain.xz.avro")));

    [TestCase(1, "1 bytes more")]
    [TestCase(3, "record 3")]
    public void ABlockMustHoldJustItsRecords(int count, string expected) => Assert.That(
        Refusal(() => _ = Reader<long>(Framed("\"long\"", "null", null, (count, 2, [2, 4]))).ToList()).Message, Does.Contain(expected));

    [Test]
    public void RecoveryCostsOnlyTheDamagedBlock([Values("size", "data", "marker", "cut")] string damage)
    {
        using var folder = new ScratchFolder();
        var (path, newPath) = (folder.File("damaged.avro"), folder.File("recovered.avro"));
        using (var writer = new AvroWriter<Visit>(path, 50, new() { Codec = AvroCodec.Snappy }))
        {
            foreach (var block in Visits(50).Chunk(10))
            {
                writer.WriteAll(block);
                writer.Flush();
            }
        }

        var file = File.ReadAllBytes(path);
        var (start, end) = (Boundaries(file)[2], Boundaries(file)[3]);
        file[damage switch { "size" => start + 1, "data" => start + 20, _ => end - 3 }] ^= 0x10;
        (file, end) = damage == "cut" ? (file[..(end - 30)], end - 30) : (file, end);
        File.WriteAllBytes(path, file);

        var recovery = AvroRecovery.Recover(path, newPath);
        Visit[] expected = [.. Visits(20), .. Visits(damage == "cut" ? 0 : 20, first: 30)];
        Assert.That(recovery.Records, Is.EqualTo(expected.Length));
        Assert.That(recovery.Skipped.Single(), Is.EqualTo(((long)start, (long)(end - start))));
        Assert.That(File.ReadAllBytes(path), Is.EqualTo(file));

        Write(newPath, Visits(1));
        Assert.That(new AvroReader<Visit>(newPath), Is.EqualTo(expected.Concat(Visits(1))));
        Assert.That(Refusal(() => AvroRecovery.Recover(path, path)).Message, Does.Contain("replaces nothing"));
    }

    private static void AssertFlipsAreCaught(byte[] file)
    {
        var expected = Records(file);
        var caught = 0;
        for (var i = Boundaries(file)[0]; i < file.Length; i++)
        {
            byte[] damaged = [.. file];
            damaged[i] ^= (byte)(1 << (i % 8));
            try
            {
                Assert.That(Records(damaged), Is.EqualTo(expected), $"byte {i}");
            }
            catch (AvroException)
            {
                caught++;
            }
        }

        Assert.That(caught, Is.GreaterThan(100));

        static byte[] Records(byte[] file)
        {
            var plain = Bytes(Reader<GenericRecord>(file), blockBytes: int.MaxValue);
            return plain[Boundaries(plain)[0]..^16];
        }
    }
}
