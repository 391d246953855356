using System.Text;
using static Weft.Csv.Tests.Sample;

namespace Weft.Csv.Tests;

[Struct]
public sealed partial record Note(string? Text);

public class DialectTests
{
    private const string Clean = "name,count,unit_price\nCafé €,3,1.5\nnail,-40,\n";
    private static readonly Item[] Items = [new("Café €", 3, 1.5), new("nail", -40, null)];

    [Test]
    public void Every_encoding_separator_and_line_ending_gives_the_same_rows(
        [Values("utf-8", "utf-8 marked", "utf-16", "utf-16 marked", "utf-16BE", "utf-16BE marked", "utf-32 marked", "1252")] string name)
    {
        var encoding = name == "1252" ? Windows1252 : Encoding.GetEncoding(name.Split(' ')[0]);
        var mark = name.EndsWith("marked", StringComparison.Ordinal) ? encoding.GetPreamble() : [];
        foreach (var text in from separator in ",;\t|"
                             from ending in new[] { "\r\n", "\n", "\r" }
                             from title in new[] { "", "Stock, 2026\n\n", $"sep={separator}\n" }
                             select (title + Clean.Replace(',', separator)).ReplaceLineEndings(ending))
        {
            byte[] bytes = [.. mark, .. encoding.GetBytes(text)];
            Assert.That(Reader<Item>(bytes), Is.EqualTo(Items), text);
            Assert.That(Reader<Item>(Gzip(bytes)), Is.EqualTo(Items), text);
        }
    }

    [TestCase("sep=^\nname^count^unit_price\nCafé €^3^1.5\nnail^-40^")]
    [TestCase("\"sep=;\"\nname;count;unit_price\nCafé €;3;1,5\nnail;-40;")]
    [TestCase("Stock,,\nName,Spring sale,\n,,\nname,count,unit_price\n,,\nCafé €,3,1.5\n\n  \nnail,-40,\n,,\n\"\",\"\",\"\"\n")]
    [TestCase("\"Best\" sellers; 5\" and up\nname,count,unit_price\nCafé €,3,1.5\nnail,-40,")]
    [TestCase("name,count,unit_price,,\nCafé €,3,1.5,,\nnail,-40,")]
    [TestCase("name,count,unit_price\nCafé €,3,1.5,,\nnail,-40,,,")]
    [TestCase("name,count,unit_price\nCafé €,3,1.5\nnail,-40,,")]
    [TestCase(", Unit Price ,a;b;c;d;e;f,COUNT,NAME\n0,1.5,x,3,Café €\n1,,x,-40,nail")]
    [TestCase("name, count, unit_price\n \"Café €\", 3, 1.5\nnail , -40, ")]
    [TestCase("\"name\",\"count\",\"unit_price\"\n\"Café €\",\"3\",\"1.5\"\n\"nail\",\"-40\",\"\"")]
    public void An_untidy_file_gives_the_same_rows(string text) => Assert.That(Reader<Item>(text), Is.EqualTo(Items));

    [TestCase("\"a,\"\"b\"\"\r\nc\"", "a,\"b\"\r\nc")]
    [TestCase("5\" nail", "5\" nail")]
    [TestCase("say \"hi\"", "say \"hi\"")]
    [TestCase(" padded ", " padded ")]
    [TestCase("a;b|c", "a;b|c")]
    [TestCase("'tis", "'tis")]
    public void Text_comes_as_it_was_written(string cell, string expected) =>
        Assert.That(Reader<Note>($"text\n{cell}\nnext\n").Select(n => n.Text), Is.EqualTo(new[] { expected, "next" }));

    [Test]
    public void Quotes_hold_across_the_edge_of_any_buffer([Values(16 << 10, 64 << 10, 256 << 10)] int edge)
    {
        for (var length = edge - 24; length < edge; length++)
        {
            var filler = new string('x', length);
            Assert.That(Reader<Note>($"text\r\n{filler}\r\n\"é,\"\"\r\nb\"\r\nz").Select(n => n.Text)
                .SequenceEqual([filler, "é,\"\r\nb", "z"]));
        }
    }

    [Test]
    public void A_late_Windows_1252_byte_is_read_rightly() =>
        Assert.That(Reader<Note>(Windows1252.GetBytes("text\n" + Repeat("plain\n", 1_000_000) + "Zoë’s\n")).Last().Text,
            Is.EqualTo("Zoë’s"));

    [Test]
    public void Mixed_encodings_are_refused([Values] bool utf8First)
    {
        var (first, second) = utf8First ? (Encoding.UTF8, Windows1252) : (Windows1252, Encoding.UTF8);
        var error = Refusal(Reader<Note>([.. first.GetBytes("text\ncafé\n" + Repeat("plain\n", 50_000)), .. second.GetBytes("café\n")]));
        Assert.That((error.Line, error.Value), Is.EqualTo((50_003L, "café")));
        Assert.That(error.Message, Does.Contain("CsvOptions.Encoding"));
    }

    [Test]
    public void Another_code_page_is_refused_until_it_is_named()
    {
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        var bytes = cyrillic.GetBytes("text\nМосква\n");
        Assert.That(Refusal(Reader<Note>(bytes)).Message, Does.Contain("CsvOptions.Encoding"));
        Assert.That(Reader<Note>(bytes, new() { Encoding = cyrillic }).Single().Text, Is.EqualTo("Москва"));
    }

    [Test]
    public void Gzip_may_have_several_members_but_not_be_cut_short()
    {
        byte[] first = Gzip("text\na\n"u8.ToArray()), whole = [.. first, .. Gzip("b\nc\n"u8.ToArray())];
        Assert.That(Reader<Note>(whole).Select(n => n.Text), Is.EqualTo(new[] { "a", "b", "c" }));
        foreach (var length in Enumerable.Range(2, whole.Length - 2).Except([first.Length, first.Length + 1]))
        {
            Assert.That(Refusal(Reader<Note>(whole[..length])).Message, Does.Contain("cut short"));
        }
    }

    [Test]
    public void Options_force_each_guess()
    {
        static string? Text(string file, CsvOptions options) => Reader<Note>(file, options).Single().Text;
        Assert.That(Text("text\na,b", new() { Separator = ';' }), Is.EqualTo("a,b"));
        Assert.That(Text("text\ntext\na", new() { SkipLines = 1 }), Is.EqualTo("a"));
        Assert.That(Text("text\n\"a\" b", new() { HasQuoting = false }), Is.EqualTo("\"a\" b"));
        Assert.That(Text("text\n a ", new() { TrimText = true }), Is.EqualTo("a"));
        Assert.That(Text("id, text\n1, a", new() { TrimText = false }), Is.EqualTo(" a"));
        Assert.That(Text("text\n'=1", new() { UnescapeFormulas = false }), Is.EqualTo("'=1"));
        Assert.That(Text("text\nna", new() { MissingValues = ["NA"] }), Is.Null);
        Assert.That(Text("x,y\n1,a", new() { ColumnNames = ["id", "text"] }), Is.EqualTo("a"));
    }

    [TestCase("Café €,3,1.5\nnail,-40,")]
    [TestCase("Café €;3;1,5\nnail;-40;")]
    public void Without_a_header_columns_are_the_fields_in_order(string text) =>
        Assert.That(Reader<Item>(text, new() { HasHeader = false }), Is.EqualTo(Items));

    [Test]
    public void Without_a_header_columns_can_be_named() => Assert.That(
        Reader<Item>("title\n3|x|1.5|Café €\n-40|y||nail",
            new() { HasHeader = false, SkipLines = 1, ColumnNames = ["count", "", "unit price", "name"] }),
        Is.EqualTo(Items));
}
