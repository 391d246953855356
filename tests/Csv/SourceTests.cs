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

    [Test]
    public void Files_are_those_that_would_be_read_now()
    {
        using var folder = new ScratchFolder();
        var rows = new CsvReader<Item>(Path.GetRelativePath(".", folder.Root));
        Array.ForEach(["b.csv", ".a.csv", "c.txt"], name => File.WriteAllText(folder.File(name), ""));
        Assert.That(rows.Files, Is.EqualTo(new[] { folder.File("b.csv") }));
        File.WriteAllText(folder.File("a.tsv"), "");
        Assert.That(rows.Files, Is.EqualTo(new[] { folder.File("a.tsv"), folder.File("b.csv") }));
        Assert.That(new CsvReader<Item>(Path.GetRelativePath(".", folder.File("c.txt"))).Files.Single(), Is.EqualTo(folder.File("c.txt")));
        Assert.That(Reader<Item>("name").Files, Is.Empty);
    }

    [Test]
    public void Counting_finds_the_rows_of_an_enumeration_and_converts_no_cell()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.File("a.csv"), "A title\nname,count,unit_price\n\"two\nlines\",1,2\n\n,,\nb,2,\n");
        File.WriteAllBytes(folder.File("b.csv.gz"), Gzip("name;count;unit_price\nc;3;1,5"u8.ToArray()));
        var rows = new CsvReader<Item>(folder.Root);
        Assert.That((rows.LongCount(), rows.ToList().Count), Is.EqualTo((3L, 3)));
        Assert.That(Reader<Item>("name,count\na,many").Count(), Is.EqualTo(1));
        Assert.That(() => Reader<Item>("name,count,unit_price\na,1,2\nb").Count(), Throws.TypeOf<CsvException>());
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
