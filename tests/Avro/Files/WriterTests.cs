using Avro;
using Avro.Generic;
using static Weft.Avro.Tests.Files.Sample;

namespace Weft.Avro.Tests.Files;

internal sealed class WriterTests
{
    private ScratchFolder _folder;

    private string Target => _folder.File("visits.avro");

    [SetUp]
    public void CreateFolder() => _folder = new();

    [TearDown]
    public void DeleteFolder() => _folder.Dispose();

    [Test]
    public void AppendingKeepsTheFilesCodec([Values] AvroCodec codec)
    {
        Write(Target, Visits(9000), new() { Codec = codec });
        var writer = new AvroWriter<Visit>(Target);
        writer.WriteAll(Visits(10, first: 9000));
        Assert.That(writer.CreateReader, Throws.InvalidOperationException);
        writer.Dispose();
        Assert.That(writer.CreateReader().SequenceEqual(Visits(9010)));
        Assert.That(writer.CreateReader().Count(), Is.EqualTo(9010));
        Assert.That(() => writer.Write(Visits(1)[0]), Throws.TypeOf<ObjectDisposedException>());
    }

    [Test]
    public void RecordsOfNoBytesSurviveEachCodec([Values] AvroCodec codec)
    {
        var empty = new GenericRecord((RecordSchema)Schema.Parse("""{"type":"record","name":"Empty","fields":[]}"""));
        Assert.That(Reader<GenericRecord>(Bytes(Enumerable.Repeat(empty, 500), codec)).ToList(), Has.Count.EqualTo(500));
    }

    [Test]
    public void AStreamIsAppendedToOrContinuedAfterOtherData([Values] bool hasAvro)
    {
        using var stream = new MemoryStream();
        stream.Write(hasAvro ? Bytes(Visits(2)) : [1, 2, 3, 4, 5]);
        var writer = new AvroWriter<Visit>(stream);
        writer.WriteAll(Visits(3, first: 2));
        writer.Dispose();
        Assert.That(writer.CreateReader(), Is.EqualTo(hasAvro ? Visits(5) : Visits(3, first: 2)));
    }

    [Test]
    public void GenericAndTypedWritersShareAFile()
    {
        var generic = Reader<GenericRecord>(Bytes(Visits(6))).ToList();
        Write(Target, generic[..2]);
        Write(Target, Visits(2, first: 2));
        Write(Target, generic[4..]);
        Assert.That(new AvroReader<Visit>(Target), Is.EqualTo(Visits(6)));
    }

    [Test]
    public void AGenericWriterWithoutRecordsLeavesTheSchemaOpen()
    {
        Write<GenericRecord>(Target, []);
        Assert.That(new AvroReader<GenericRecord>(Target).ToList(), Is.Empty);
        Write(Target, Visits(2));
        Assert.That(new AvroReader<Visit>(Target), Is.EqualTo(Visits(2)));
    }

    [Test]
    public void AnotherSchemaIsRefused()
    {
        LabelledVisit[] others = [new(1, true)];
        Write(Target, Visits(3));
        AssertUntouched("another schema", () => Write(Target, others));
        AssertUntouched("another schema", () => Write(Target, Reader<GenericRecord>(Bytes(others))));
    }

    [Test]
    public void NothingIsAppendedToWhatIsNotASoundFile()
    {
        var whole = Bytes(Visits(50));
        foreach (var (bytes, reason) in new[] { (whole[..^1], "cut off"), (whole[..30], "header"), ("notes"u8.ToArray(), "not an Avro") })
        {
            File.WriteAllBytes(Target, bytes);
            AssertUntouched(reason, () => Write(Target, Visits(1)));
        }

        File.WriteAllBytes(Target, Framed("\"long\"", "xz", null));
        AssertUntouched("xz", () => Write(Target, [1L]));
    }

    [Test]
    public void ADeclaredCountIsStatedAndEndsTheFile()
    {
        using (var writer = new AvroWriter<Visit>(Target, 12))
        {
            writer.WriteAll(Visits(12));
            Assert.That(Refusal(() => writer.Write(Visits(1)[0])).Message, Does.Contain("record 13").And.Contain("12 records"));
        }

        Assert.That(StatedCount(), Is.EqualTo("12"));
        Assert.That(new AvroReader<Visit>(Target), Is.EqualTo(Visits(12)));
        AssertUntouched("states that there are 12", () => Write(Target, Visits(1)));
    }

    [Test]
    public void ACountCannotBeDeclaredWhenAppending()
    {
        Write(Target, Visits(1));
        AssertUntouched("when appending", () => new AvroWriter<Visit>(Target, 1).Dispose());
    }

    [Test]
    public void TooFewRecordsAreKeptWithoutAFalseCount()
    {
        var writer = new AvroWriter<Visit>(Target, 5);
        writer.WriteAll(Visits(3));
        writer.Flush();
        Assert.That(new AvroReader<Visit>(Target).Count(), Is.EqualTo(3), "as a crash would leave it");
        Assert.That(Refusal(writer.Dispose).Message, Does.Contain("5 records were declared, but 3"));
        Assert.That(StatedCount(), Is.Null);
        Assert.That(writer.CreateReader(), Is.EqualTo(Visits(3)));
    }

    [Test]
    public void ARefusedRecordLeavesNothingBehind()
    {
        using (var writer = new AvroWriter<Visit>(Target, new AvroWriteOptions { Limits = new() { MaxDecompressedBytes = 1000 } }))
        {
            writer.WriteAll(Visits(2));
            Assert.That(Refusal(() => writer.Write(new(9, null!, 1))).Message, Does.Contain("record 3").And.Contain("Page"));
            Assert.That(Refusal(() => writer.Write(new(9, new string('x', 1000), 1))).Message, Does.Contain("MaxDecompressedBytes"));
            writer.WriteAll(Visits(2, first: 2));
        }

        Assert.That(new AvroReader<Visit>(Target), Is.EqualTo(Visits(4)));
    }

    [Test]
    public void AFileHasOneWriter()
    {
        using var first = new AvroWriter<Visit>(Target);
        Assert.That(Refusal(() => Write(Target, Visits(1))).Message, Does.Contain("another writer"));
    }

    [Test]
    public void NothingFollowsABlockThatCouldNotBeWritten()
    {
        using var disk = new MemoryStream(new byte[1000]);
        disk.SetLength(0);
        var writer = new AvroWriter<Visit>(disk, new AvroWriteOptions { BlockBytes = 200 });
        Assert.That(() => writer.WriteAll(Visits(500)), Throws.TypeOf<NotSupportedException>());
        Assert.That(() => writer.Write(Visits(1)[0]), Throws.InvalidOperationException);
        writer.Dispose();
        var kept = writer.CreateReader().ToList();
        Assert.That(kept, Is.Not.Empty.And.EqualTo(Visits(kept.Count)));
    }

    private string? StatedCount()
    {
        using var apache = global::Avro.File.DataFileReader<GenericRecord>.OpenReader(Target);
        return apache.GetMetaString("count");
    }

    private void AssertUntouched(string reason, Action write)
    {
        var before = File.ReadAllBytes(Target);
        Assert.That(Refusal(write).Message, Does.Contain(reason));
        Assert.That(File.ReadAllBytes(Target), Is.EqualTo(before));
    }
}
