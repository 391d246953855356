using static Weft.Csv.Tests.Sample;

namespace Weft.Csv.Tests;

public class RefusalTests
{
    // The faulty row is on line 7: after a title, a blank line, the header, a row of two lines and another blank line.
    private const string Start = "Stock\r\n\r\nname,count,price,unit_price\r\n\"a\r\nb\",1,2,3\r\n\r\n";

    [TestCase("x,1,2,n/a?", "unit_price", "\"n/a?\" is not a number.")]
    [TestCase("x,,2,3", "count", "\"\" is a missing value")]
    [TestCase("x,NA,2,3", "count", "\"NA\" is a missing value")]
    [TestCase("x,1", "price", "the row \"x,1\" ends before this column")]
    [TestCase("x,1,2,3,4", "5", "\"4\" is beyond the last column")]
    [TestCase("x,1,234,5,", "count", "\"1\" may be half of a cell")]
    [TestCase("Smith, 1,2,3,", "name", "\"Smith\" may be half of a cell")]
    [TestCase("x,1,\"2,3\ny,1,2,3", "price", "the quote that opens \"\"2,3\\ny,1,2,3\" is never closed")]
    [TestCase("5\" nail,1,2,\"3", "unit_price", "the quote that opens \"\"3\" is never closed")]
    [TestCase("\"x,1,2,3\n\"y\",1,2,3", "name", "the quote that opens")]
    public void A_fault_gives_file_line_column_and_value(string row, string column, string problem) =>
        Assert.That(Refusal(Reader<Item>(Start + row)).Message, Does.StartWith($"items.csv line 7, column \"{column}\": {problem}"));

    [Test]
    public void Rows_before_a_fault_arrive() => Assert.That(Reader<Item>(Start + "\"x\"y,1,2,3\n").First().Name, Is.EqualTo("a\r\nb"));

    [TestCase("", "empty")]
    [TestCase("\n,,\n", "empty")]
    [TestCase("PK\u0003\u0004name", "Excel workbook")]
    [TestCase("nail,1,2\nbolt,3,4", "CsvOptions.HasHeader")]
    [TestCase("name,count,unit_price,Unit Price", "both column 3")]
    public void A_file_that_is_no_such_table_is_refused(string text, string cause) =>
        Assert.That(Refusal(Reader<Item>(text)).Message, Does.Contain(cause));

    [Test]
    public void A_value_that_spells_a_field_is_no_header() =>
        Assert.That(Refusal(Reader<Note>("id,kind\n1,image\n2,text\n3,video")).Message, Does.Contain("headers are \"id\", \"kind\""));

    [Test]
    public void A_header_alone_is_no_rows() => Assert.That(Reader<Item>("name,count,unit_price"), Is.Empty);

    [Test]
    public void Limits_name_their_option()
    {
        Assert.That(Refusal(Reader<Note>("text\n12345\n123456", new() { MaxCellBytes = 5 })).Message, Does.Match("line 3.*MaxCellBytes"));
        Assert.That(Refusal(Reader<Note>("text" + new string(',', 100_000))).Message, Does.Match("line 1.*MaxColumns"));
    }

    [Test]
    public void An_unclosed_quote_does_not_pull_in_the_whole_file()
    {
        var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes("text\na\n\"" + Repeat("line\n", 1_000_000)));
        Assert.That(Refusal(new CsvReader<Note>(stream, new() { MaxRowBytes = 1000 })).Message, Does.Match("line 3.*MaxRowBytes"));
        Assert.That(stream.Position, Is.LessThan(200_000));
    }

    [Test]
    public void Options_that_make_no_sense_are_refused_at_once() =>
        Assert.That(() => Reader<Note>("", new() { Separator = '"' }), Throws.ArgumentException.With.Message.Contains("Separator"));
}
