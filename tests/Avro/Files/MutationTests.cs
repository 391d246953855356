using Avro.Generic;
using static Weft.Avro.Tests.Files.Sample;

namespace Weft.Avro.Tests.Files;

/// <summary>Whatever happens to a valid file, reading it ends in records or in an <see cref="AvroException"/>.</summary>
internal sealed class MutationTests
{
    private static readonly Basket[] Baskets =
    [
        .. Enumerable.Range(0, 12).Select(i =>
            new Basket($"owner {i}", ["tea", $"{i} eggs"], new() { ["tea"] = i }, i * 1.25m, i % 2 == 0 ? null : new("", [], [], 0, null))),
    ];

    [Test]
    public void WrittenFiles([Values] AvroCodec codec)
    {
        // The marker is random, and the test must not be.
        var file = Bytes(Baskets, codec);
        Array.ForEach(Boundaries(file), end => file.AsSpan(end - 16, 16).Fill(0xA5));
        Assert.That(Refusals(file, 600, bytes => _ = Reader<Basket>(bytes).ToList()), Is.GreaterThan(300));
        Assert.That(Refusals(file, 200, bytes => Reader<Basket>(bytes).LongCount()), Is.GreaterThan(20));
    }

    [Test]
    public void OtherWritersFiles()
    {
        var files = Directory.GetFiles(TestData.Find("avro"), "*.avro", SearchOption.AllDirectories).Select(File.ReadAllBytes).ToList();
        Assert.That(files.Sum(file => Refusals(file, 100, bytes => _ = Reader<GenericRecord>(bytes).ToList())), Is.GreaterThan(1000));
    }

    [Test]
    public void WhatIsRecoveredCanBeRead()
    {
        using var folder = new ScratchFolder();
        var (path, newPath) = (folder.File("damaged.avro"), folder.File("recovered.avro"));
        var refusals = Refusals(Bytes(Visits(150)), 100, bytes =>
        {
            File.WriteAllBytes(path, bytes);
            File.Delete(newPath);
            var recovered = AvroRecovery.Recover(path, newPath).Records;
            Assert.That(() => new AvroReader<GenericRecord>(newPath).ToList().Count, Is.EqualTo(recovered));
        });
        Assert.That(refusals, Is.LessThan(50), "only a damaged header is beyond recovery");
    }

    private static int Refusals(byte[] file, int rounds, Action<byte[]> read)
    {
        var refusals = 0;
        for (var seed = 0; seed < rounds; seed++)
        {
            var mutant = Mutate(file, new Random(seed));
            var reading = Task.Run(() => read(mutant));
            Assert.That(Task.WaitAny([reading], TimeSpan.FromMinutes(1)), Is.Zero, $"Seed {seed} hangs.");
            Assert.That(reading.Exception?.InnerException, Is.Null.Or.TypeOf<AvroException>(), $"seed {seed}");
            refusals += reading.IsFaulted ? 1 : 0;
        }

        return refusals;
    }

    private static byte[] Mutate(byte[] file, Random random)
    {
        for (var edits = random.Next(1, 3); edits > 0 && file.Length > 0; edits--)
        {
            var at = random.Next(file.Length);
            var to = Math.Min(file.Length, at + random.Next(1, 20));
            file = random.Next(8) switch
            {
                0 => file[..at],
                1 => [.. file[..at], .. file[to..]],
                2 => [.. file[..to], .. file[at..]],
                3 => [.. file[..at], .. Enumerable.Repeat((byte)0xFF, to - at - 1), 1, .. file[to..]],
                4 => [.. file[..at], (byte)random.Next(256), .. file[(at + 1)..]],
                _ => [.. file[..at], (byte)(file[at] ^ (1 << random.Next(8))), .. file[(at + 1)..]],
            };
        }

        return file;
    }
}
