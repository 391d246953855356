using System.IO.Compression;
using System.Text;
using static Weft.Csv.Tests.Sample;

namespace Weft.Csv.Tests;

public class SourceTests
{
    private static readonly string[] Lines = [.. Enumerable.Range(0, 50_000).Select(i => $"{i:D100}")];

    private static byte[] Bytes => Encoding.UTF8.GetBytes("text\n" + string.Join('\n', Lines));

    [Test]
    public void A_stream_gives_all_its_rows_to_every_reader([Values] bool canSeek)
    {
        using Stream stream = canSeek
            ? new MemoryStream([1, 2, .. Bytes]) { Position = 2 }
            : new GZipStream(new MemoryStream(Gzip(Bytes)), CompressionMode.Decompress);
        var rows = new CsvReader<Note>(stream);
        Assert.That(rows.First().Text, Is.EqualTo(Lines[0]));
        Parallel.For(0, 3, _ => Assert.That(rows.Select(n => n.Text).SequenceEqual(Lines)));
        Assert.That(stream.CanRead);
    }

    [Test]
    public void A_stream_that_failed_fails_again()
    {
        var rows = new CsvReader<Note>(new FailsOnce());
        Assert.That(() => rows.ToList(), Throws.TypeOf<IOException>());
        Assert.That(() => rows.ToList(), Throws.TypeOf<IOException>());
    }

    [Test]
    public void A_folder_is_its_files_in_order_each_in_its_own_dialect()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.File("b.CSV"), "unit_price;count;name\n2,5;2;b");
        File.WriteAllBytes(folder.File("a.tsv.gz"), Gzip("name\tcount\tunit_price\na\t1\t1.5"u8.ToArray()));
        File.WriteAllText(folder.File("._b.csv"), "junk");
        File.WriteAllText(folder.File("c.txt"), "name,count,unit_price\nc,x,");
        Assert.That(new CsvReader<Item>(folder.Root), Is.EqualTo(new Item[] { new("a", 1, 1.5), new("b", 2, 2.5) }));
        Assert.That(Refusal(new CsvReader<Item>(folder.Root, new() { FilePattern = "*.txt" })).FileName, Is.EqualTo(folder.File("c.txt")));
        Assert.That(Refusal(new CsvReader<Item>(folder.Root, new() { FilePattern = "*.dat" })).Message, Does.Contain("no *.dat files"));
    }

    private sealed class FailsOnce : ForwardStream
    {
        private int _reads;

        public override int Read(Span<byte> buffer) => _reads++ switch
        {
            0 => Encoding.UTF8.GetBytes("a", buffer),
            1 => throw new IOException("The connection was lost."),
            _ => 0,
        };
    }
}
