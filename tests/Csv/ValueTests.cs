using System.Globalization;
using CsCheck;
using static Weft.Csv.Tests.Sample;

namespace Weft.Csv.Tests;

public enum Size
{
    Small,
    ExtraLarge = 5,
}

[Struct]
public sealed partial record Values(
    double? Real, float? Ratio, int? Whole, decimal? Money, bool? Flag, Size? Size, DateOnly? Day, DateTime? Moment, TimeSpan? Span);

[SetCulture("de-DE")]
public class ValueTests
{
    private static IEnumerable<Values> Column(string field, char separator, string cells, CsvOptions? options = null) =>
        Reader<Values>($"id{separator}{field}\n" + string.Concat(cells.Split('~').Select(c => $"1{separator}\"{c}\"\n")), options)
            .Read(new HashSet<string> { field });

    [TestCase(',', " 1.5 ~-.5~+2~1e3~1.234~\u22123", 1.5, -0.5, 2, 1000, 1.234, -3)]
    [TestCase(';', "1,5~-0,125~1,5E3~1,234", 1.5, -0.125, 1500, 1.234)]
    [TestCase(';', "1,234~7~2,5", 1.234, 7, 2.5)]
    [TestCase(';', "1.234~2.5", 1.234, 2.5)]
    [TestCase(';', "1.234~1.234,5~1 234,5", 1234, 1234.5, 1234.5)]
    [TestCase(',', "1,234~1,234,567.5", 1234, 1234567.5)]
    [TestCase('\t', "1.234~5.678", 1.234, 5.678)]
    public void Numbers_are_read_where_the_column_proves_their_meaning(char separator, string cells, params double[] expected) =>
        Assert.That(Column("Real", separator, cells).Select(v => v.Real), Is.EqualTo(expected));

    [TestCase("Real", ',', "1,234")]
    [TestCase("Real", ';', "1,234")]
    [TestCase("Real", '\t', "1,234")]
    [TestCase("Real", ';', "1.234")]
    [TestCase("Real", ',', "9.99~1,234")]
    [TestCase("Real", ';', "1,5~1.234")]
    [TestCase("Real", ',', "1.234~1,5")]
    [TestCase("Whole", ',', "1,000")]
    [TestCase("Whole", ';', "1.000")]
    [TestCase("Money", ',', "1,234")]
    public void An_ambiguous_number_is_refused(string field, char separator, string cells) =>
        Assert.That(Refusal(Column(field, separator, cells)).Message, Does.Contain("CsvOptions.DecimalSeparator"));

    [TestCase('.', 1234)]
    [TestCase(',', 1.234)]
    public void The_option_settles_a_number(char mark, double expected) =>
        Assert.That(Column("Real", ';', "1,234", new() { DecimalSeparator = mark }).Single().Real, Is.EqualTo(expected));

    [Test]
    public void Other_columns_settle_a_decimal_comma() =>
        Assert.That(Reader<Item>("name;count;unit_price;weight\na;1;1,234;0,5").Single().UnitPrice, Is.EqualTo(1.234));

    [Test]
    public void Proof_that_comes_late_governs_the_first_row()
    {
        Assert.That(Column("Real", ';', "1,234~" + Repeat("7~", 200_000) + "2,5").First().Real, Is.EqualTo(1.234));
        Assert.That(Column("Day", ',', Repeat("03/04/2026~", 20_000) + "04/13/2026").First().Day, Is.EqualTo(new DateOnly(2026, 3, 4)));
    }

    [Test]
    public void Short_decimals_round_as_the_runtime_rounds_them() =>
        Gen.Select(Gen.Int[0, 18], Gen.Long[0, long.MaxValue], Gen.Int[0, 19], Gen.Bool).Array[2000].Sample(numbers =>
        {
            var cells = numbers.Select(n => (n.Item4 ? "-" : "")
                + $"{n.Item2:D19}"[n.Item1..].Insert(Math.Min(n.Item3, 19 - n.Item1), ".")).ToList();
            var culture = CultureInfo.InvariantCulture;
            Assert.That(Column("Real", ',', string.Join('~', cells)).Select(v => v.Real!.Value)
                .SequenceEqual(cells.Select(c => double.Parse(c, culture))));
            Assert.That(Column("Ratio", ',', string.Join('~', cells)).Select(v => v.Ratio!.Value)
                .SequenceEqual(cells.Select(c => float.Parse(c, culture))));
        }, seed: "0N0XIzNsQ0O2", iter: 1);

    [Test]
    public void Markers_and_blanks_are_missing() =>
        Assert.That(Column("Whole", ',', "NA~n/a~null~NaN~?~~ ").Select(v => v.Whole), Is.EqualTo(new int?[7]));

    [Test]
    public void Whole_numbers_may_have_a_zero_fraction() =>
        Assert.That(Column("Whole", ',', "3.0~ 4 ~1e2~-2147483648").Select(v => v.Whole), Is.EqualTo(new[] { 3, 4, 100, int.MinValue }));

    [Test]
    public void Booleans_have_many_spellings()
    {
        Assert.That(Column("Flag", ',', "TRUE~yes~1~False~ NO ~0").Select(v => v.Flag),
            Is.EqualTo(new[] { true, true, true, false, false, false }));
        Assert.That(Column("Flag", ',', "SÍ~nein", new() { TrueValues = ["sí"], FalseValues = ["Nein"] }).Select(v => v.Flag),
            Is.EqualTo(new[] { true, false }));
    }

    [Test]
    public void Enums_go_by_name_or_number() => Assert.That(
        Column("Size", ',', "small~extra large~5~NA").Select(v => v.Size),
            Is.EqualTo(new Size?[] { Size.Small, Size.ExtraLarge, Size.ExtraLarge, null }));

    [TestCase("2026-04-03~2026/4/3~20260403~2026-04-03T00:00:00~3 Apr 2026~03-Apr-2026~April 3rd, 2026~Friday, April 3, 2026")]
    [TestCase("03/04/2026~13/04/2026")]
    [TestCase("3.4.2026 00:00~13.4.2026")]
    [TestCase("4/3/2026~4/13/2026")]
    public void Dates_are_read_where_they_are_unambiguous(string cells) =>
        Assert.That(Column("Day", ',', cells).Select(v => v.Day).Where(day => day != new DateOnly(2026, 4, 13)).ToList(),
            Is.Not.Empty.And.All.EqualTo(new DateOnly(2026, 4, 3)));

    [TestCase("2026-04-13 14:30", "2026-04-13T14:30:00.0000000")]
    [TestCase("4/13/2026 2:30:05 PM", "2026-04-13T14:30:05.0000000")]
    [TestCase("2026-04-13T14:30:00.25Z", "2026-04-13T14:30:00.2500000Z")]
    [TestCase("2026-04-13T14:30:00.123456789-02:30", "2026-04-13T17:00:00.1234567Z")]
    public void Times_do_not_depend_on_the_machine(string cell, string expected) =>
        Assert.That($"{Column("Moment", ',', cell).Single().Moment:O}", Is.EqualTo(expected));

    [TestCase("03/04/2026~05/05/2026")]
    [TestCase("13/04/2026~04/13/2026")]
    public void An_ambiguous_date_is_refused(string cells) =>
        Assert.That(Refusal(Column("Day", ',', cells)).Message, Does.Contain("CsvOptions.DateOrder"));

    [Test]
    public void Options_settle_a_date()
    {
        Assert.That(Column("Day", ',', "03/04/2026", new() { DateOrder = DateOrder.MonthFirst }).Single().Day,
            Is.EqualTo(new DateOnly(2026, 3, 4)));
        Assert.That(Column("Day", ',', "03/04/26", new() { DateFormats = ["dd/MM/yy"] }).Single().Day,
            Is.EqualTo(new DateOnly(2026, 4, 3)));
    }

    [TestCase("Real", "1e999")]
    [TestCase("Real", "1,23,4")]
    [TestCase("Real", "12%")]
    [TestCase("Real", "-")]
    [TestCase("Whole", "3.5")]
    [TestCase("Whole", "2147483648")]
    [TestCase("Flag", "2")]
    [TestCase("Size", "3")]
    [TestCase("Size", "Small,ExtraLarge")]
    [TestCase("Day", "2026-02-30")]
    [TestCase("Day", "03/04/26")]
    [TestCase("Day", "2026-04-03 10:00")]
    [TestCase("Moment", "10:00")]
    [TestCase("Moment", "0001-01-01T00:00:00+02:00")]
    [TestCase("Span", "90")]
    [TestCase("Span", "25:00:00")]
    public void A_bad_value_is_refused_with_its_place(string field, string cell)
    {
        var error = Refusal(Column(field, ',', "~" + cell));
        Assert.That((error.FileName, error.Line, error.Column, error.Value), Is.EqualTo(("items.csv", 3L, field, cell)));
    }
}
