using System.Text.Json;
using Avro.Generic;
using static Weft.Avro.Tests.Files.Sample;

namespace Weft.Avro.Tests.Files;

internal sealed class InteropTests
{
    [Test]
    public void EveryPublishedFileDecodesToItsJsonAndSurvivesACopy()
    {
        var paths = Directory.GetFiles(TestData.Find("avro"), "*.avro", SearchOption.AllDirectories);
        Assert.That(paths, Is.Not.Empty);
        using var all = Assert.EnterMultipleScope();
        foreach (var path in paths)
        {
            var lines = File.ReadAllLines(Path.ChangeExtension(path, ".jsonl"));
            var reader = new AvroReader<GenericRecord>(path);
            Assert.That(reader.Count(), Is.EqualTo(lines.Length), path);
            foreach (var records in new[] { reader, Reader<GenericRecord>(Bytes(reader, AvroCodec.Zstandard, 9999)) })
            {
                var matches = records.Select((record, i) => AvroJson.Matches(record.Schema, record, lines[i])).ToList();
                Assert.That((matches.Count, matches.IndexOf(false)), Is.EqualTo((lines.Length, -1)), path);
            }
        }
    }

    [Test]
    public void PythonReadsEachCodec([Values] AvroCodec codec)
    {
        using var folder = new ScratchFolder();
        var path = folder.File("visits.avro");
        Write(path, Visits(500), new() { Codec = codec, BlockBytes = 2000 });
        Write(path, Visits(100, first: 500));
        var printed = Python.Run("avro, snappy, zstandard", """
            import json, sys, avro.datafile, avro.io
            reader = avro.datafile.DataFileReader(open(sys.argv[1], "rb"), avro.io.DatumReader())
            print(reader.codec)
            print(json.dumps(list(reader)))
            """, path).Split('\n', StringSplitOptions.TrimEntries);
        Assert.That(printed[0], Is.EqualTo(codec.ToString()).IgnoreCase);
        Assert.That(JsonSerializer.Deserialize<Visit[]>(printed[1], JsonSerializerOptions.Web), Is.EqualTo(Visits(600)));
    }

    [Test]
    public void PythonsFilesAreReadAndAppendedTo([Values("null", "deflate", "snappy", "zstandard", "bzip2")] string codec)
    {
        using var folder = new ScratchFolder();
        var path = folder.File("numbers.avro");
        Python.Run("avro, snappy, zstandard", """
            import sys, avro.datafile, avro.io, avro.schema
            schema = avro.schema.parse('"long"')
            with avro.datafile.DataFileWriter(open(sys.argv[1], "wb"), avro.io.DatumWriter(), schema, sys.argv[2]) as w:
                for i in range(30000):
                    w.append(i)
            """, path, codec);
        Write(path, [30_000L]);
        Assert.That(new AvroReader<long>(path).SequenceEqual(Enumerable.Range(0, 30_001).Select(i => (long)i)));
    }

    [Test]
    public void EachKindOfXzCheckIsRead([Values("NONE", "CRC32", "CRC64", "SHA256")] string check)
    {
        var data = Xz($"lzma.compress(bytes(i * i % 127 // 2 * 2 for i in range(300000)), check=lzma.CHECK_{check})");
        var expected = Enumerable.Range(0, 300_000).Select(i => (long)i * i % 127 / 2);
        Assert.That(Reader<long>(Framed("\"long\"", "xz", null, (300_000, data.Length, data))).SequenceEqual(expected));
    }

    [Test]
    public void AHugeXzDictionaryCostsNoMemory()
    {
        // The dictionary's size is the fifth byte of the block's header, which has its own checksum. 37 stands for 1.5 GiB.
        var data = Xz("(lambda x: x[:12] + (h := x[12:16] + bytes([37]) + x[17:20]) + zlib.crc32(h).to_bytes(4, 'little') + x[24:])"
            + "(lzma.compress(bytes([2])))");
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(Reader<long>(Framed("\"long\"", "xz", null, (1, data.Length, data))).Single(), Is.EqualTo(1));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(1 << 20));
    }

    private static byte[] Xz(string expression) =>
        Convert.FromHexString(Python.Run("lzma", $"import lzma, zlib; print(({expression}).hex())").Trim());
}
