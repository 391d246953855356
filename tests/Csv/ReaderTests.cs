using static Weft.Csv.Tests.Sample;

namespace Weft.Csv.Tests;

[Struct]
public sealed partial record Adult
{
    public int Age { get; init; }
    [Field("education_num")] public int YearsOfSchool { get; init; }
    public string? MaritalStatus { get; init; }
    public double? HoursPerWeek { get; init; }
    public string Source { get; init; } = "census";
    public bool IsSenior => Age >= 65;
}

public class ReaderTests
{
    [Test]
    public void Headers_match_whatever_their_case_order_and_separators() =>
        Assert.That(Reader<Item>("unit_price,extra,COUNT,Name\n1.5,x,2,nail\nNA,y,-3,\n,z,0,NA\n"),
            Is.EqualTo(new Item[] { new("nail", 2, 1.5), new("", -3, null), new("NA", 0, null) }));

    [Test]
    public void Only_the_wanted_fields_must_exist_and_are_read() =>
        Assert.That(Reader<Adult>("age,hours_per_week\n30,junk\n").Read(new HashSet<string> { "Age" }),
            Is.EqualTo(new[] { new Adult { Age = 30 } }));

    [Test]
    public void An_optional_field_keeps_its_default_and_a_computed_one_is_never_read() =>
        Assert.That(Reader<Adult>("age,education num,marital-status,hoursPerWeek,is_senior\n30,9,,40,junk\n"),
            Is.EqualTo(new[] { new Adult { Age = 30, YearsOfSchool = 9, HoursPerWeek = 40, Source = "census" } }));

    [Test]
    public void A_missing_column_lists_the_headers_and_suggests_the_nearest() =>
        Assert.That(Refusal(Reader<Item>("name,cuont,unit_price\n")).Message, Does.StartWith(
            """items.csv line 1, column "Count": there is no such column. The headers are "name", "cuont", "unit_price". """
            + """Did you mean "cuont"?"""));

    [Test]
    public void Repeated_text_shares_one_string()
    {
        var rows = Reader<Item>("name,count,unit_price\n" + Repeat("nail,1,2\nbolt,1,2\n", 1000)).ToList();
        Assert.That(rows.Select(r => r.Name).Distinct(ReferenceEqualityComparer.Instance).Count(), Is.EqualTo(2));
    }

    [Test]
    public void Adult_reads_as_splitting_its_lines_does_and_reads_again()
    {
        var path = TestData.Find("adult/train.csv");
        var expected = File.ReadLines(path).Skip(1).Select(line => line.Split(',')).Select(c => (c[0], c[4], c[5], c[12])).ToList();
        var rows = new CsvReader<Adult>(path).Select(a => ($"{a.Age}", $"{a.YearsOfSchool}", a.MaritalStatus!, $"{a.HoursPerWeek}"));
        Assert.That(rows.SequenceEqual(expected) && rows.SequenceEqual(expected));
    }
}
