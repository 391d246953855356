using static Weft.Avro.Tests.Files.Sample;

namespace Weft.Avro.Tests.Files;

internal sealed class RangeTests
{
    [Test]
    public void EveryCutGivesEachRecordOnce(
        [Values(AvroCodec.Null, AvroCodec.Deflate, AvroCodec.Snappy, AvroCodec.Zstandard)] AvroCodec codec)
    {
        var file = Bytes(Visits(20), codec, blockBytes: 80);
        var boundaries = Boundaries(file);
        var reader = new AvroReader<Visit>(new MemoryStream([1, 2, 3, .. file]) { Position = 3 });
        for (var cut = 0; cut <= file.Length; cut++)
        {
            var before = cut <= boundaries[0] ? 0 : Reader<Visit>(file[..boundaries.First(end => end >= cut)]).Count();
            var (first, second) = (reader.Between(0, cut), reader.Between(cut, file.Length));
            Assert.That(first.SequenceEqual(Visits(before)) && second.SequenceEqual(Visits(20 - before, before)), $"cut at {cut}");
            Assert.That((first.Count(), second.Count()), Is.EqualTo((before, 20 - before)));
        }
    }

    [Test]
    public void TilesOfAnySizeGiveAFileWithAStatedCount([Values(997, 4096, 30_000, 1_000_000)] int size)
    {
        using var folder = new ScratchFolder();
        var path = folder.File("v.avro");
        using (var writer = new AvroWriter<Visit>(path, count: 5000, new() { BlockBytes = 10_000 }))
        {
            writer.WriteAll(Visits(5000));
        }

        var tiles = Tiles(new AvroReader<Visit>(path), new FileInfo(path).Length, size);
        Assert.That(tiles.SelectMany(tile => tile).SequenceEqual(Visits(5000)));
        Assert.That(tiles.Select(tile => tile.Count()), Is.EqualTo(tiles.Select(tile => tile.ToList().Count)));
        Assert.That(tiles[0].Files.Single(), Is.EqualTo(path));
    }

    [Test]
    public void RangesNestAndReadChosenFields()
    {
        var file = Bytes(Visits(40));
        var (boundaries, reader) = (Boundaries(file), Reader<LabelledVisit>(file));
        var inner = reader.Between(boundaries[1], long.MaxValue).Between(0, boundaries[2]);
        var expected = Reader<Visit>(file[..boundaries[2]]).Skip(Reader<Visit>(file[..boundaries[1]]).Count());
        Assert.That(inner.Read(new HashSet<string> { "Id" }).Select(v => v.Id), Is.EqualTo(expected.Select(v => v.Id)).And.Not.Empty);
        Assert.That(inner.Between(long.MaxValue, long.MaxValue).Count(), Is.Zero);
        Assert.That(Tiles(Reader<Visit>(file), file.Length, 1).SelectMany(tile => tile), Is.EqualTo(Visits(40)));
    }

    [Test]
    public void ADamagedMarkerIsReportedWhereverTheCutIs()
    {
        var sound = Bytes(Visits(12), blockBytes: 80);
        var boundaries = Boundaries(sound);
        foreach (var (i, boundary) in boundaries.Index())
        {
            byte[] file = [.. sound];
            file[boundary - 5] ^= 1;
            var reader = Reader<Visit>(file);
            for (var cut = boundaries[0] - 1; cut <= file.Length; cut++)
            {
                var error = Refusal(() => _ = reader.Between(0, cut).Count() + reader.Between(cut, file.Length).Count());
                Assert.That((error.FileName, error.Offset), Is.EqualTo(("stream", (long?)boundaries[Math.Max(i - 1, 0)])));
            }
        }
    }

    [Test]
    public void AFileCutAnywhereIsReported([Values(7, 1000)] int size, [Values(null, "4")] string? stated)
    {
        var file = Framed("\"long\"", "null", stated, (2, 2, [2, 4]), (1, 1, [6]), (1, 1, [8]));
        foreach (var length in Enumerable.Range(1, file.Length - 1).Except(stated is null ? Boundaries(file) : []))
        {
            var tiles = Tiles(Reader<long>(file[..length]), length, size);
            Refusal(() => _ = tiles.SelectMany(tile => tile).ToList());
            Refusal(() => _ = tiles.Sum(tile => tile.Count()));
        }
    }

    [Test]
    public void AMarkerInsideTheDataNeverRepeatsRecords()
    {
        byte[] lookalike = [.. "0123456789abcdef"u8, 2, 2, 0];
        var file = Framed("\"bytes\"", "null", null, (1, 20, [38, .. lookalike]));
        var (reader, start) = (Reader<byte[]>(file), Boundaries(file)[0]);
        Assert.That(reader.Between(0, file.Length).Single(), Is.EqualTo(lookalike));
        Assert.That(Refusal(() => reader.Between(0, start + 1).Count()).Message, Does.Contain("cannot be split"));
    }

    [Test]
    public void RangesNeedOneSeekableFileAndOrderedBounds()
    {
        using var folder = new ScratchFolder();
        Assert.That(() => new AvroReader<Visit>(folder.Root).Between(0, 1), Throws.InvalidOperationException);
        Assert.That(() => new AvroReader<Visit>(new Trickle([])).Between(0, 1), Throws.InvalidOperationException);
        Assert.That(() => Reader<Visit>([]).Between(-1, 1), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => Reader<Visit>([]).Between(2, 1), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    private static AvroReader<T>[] Tiles<T>(AvroReader<T> whole, long length, long size) =>
        [.. Enumerable.Range(0, (int)((length + size - 1) / size)).Select(i => whole.Between(i * size, Math.Min(length, (i + 1) * size)))];
}
