using static Weft.Csv.Tests.Sample;

namespace Weft.Csv.Tests;

[Struct]
public sealed partial record Customer(string Name, int? Age);

[Struct]
public sealed partial record Order(int Id, Customer? Customer);

[Struct]
public sealed partial record Chain(int Id, Chain? Next);

[Struct]
public sealed partial record Tagged(int Id, string[] Tags);

[Struct]
public sealed partial class Series
{
    [FieldRange("f1", "f3")] public required float[] Levels { get; init; }
    [FieldRange("jan", "mar")] public required List<int?> Sales { get; init; }
}

[Struct]
public sealed partial class Interval
{
    public Interval(int low, int high)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(high, low);
        (Low, High) = (low, high);
    }

    public int Low { get; }
    public int High { get; }
}

public class ShapeTests
{
    [TestCase("id,customer.name,customer.age")]
    [TestCase("id,customer_name,Customer Age")]
    public void A_nested_struct_has_prefixed_columns(string header) => Assert.That(
        Reader<Order>(header + "\n1,a,30\n2,b,\n3,,"),
            Is.EqualTo(new Order[] { new(1, new("a", 30)), new(2, new("b", null)), new(3, null) }));

    [Test]
    public void A_missing_nested_column_is_named_in_full() =>
        Assert.That(Refusal(Reader<Order>("id,customer_name\n1,a")).Column, Is.EqualTo("Customer.Age"));

    [Test]
    public void A_type_that_contains_itself_ends_in_an_error()
    {
        Assert.That(Refusal(Reader<Chain>("id,next.id\n1,2")).Column, Is.EqualTo("Next.Next.Id"));
        Assert.That(() => new CsvWriter<Chain>(Stream.Null), Throws.TypeOf<WeftException>().With.Message.Contains("contains itself"));
    }

    [TestCase("f1,f2,f3,jan,feb,mar\n1,2,3.5,4,,6")]
    [TestCase("jan,feb,mar,F3,x,F1,F2\n4,NA,6,3.5,0,1,2")]
    public void Ranges_fill_arrays_and_lists(string text)
    {
        var row = Reader<Series>(text).Single();
        Assert.That(row.Levels, Is.EqualTo(new[] { 1, 2, 3.5f }));
        Assert.That(row.Sales, Is.EqualTo(new int?[] { 4, null, 6 }));
    }

    [TestCase("f1,f2,jan,mar", "f3")]
    [TestCase("f1,f2,f3,mar,jan", "jan")]
    [TestCase("f1,f2,f3,jan,mar\n1,,3,4,5", "f2")]
    public void A_broken_range_names_its_column(string text, string column) =>
        Assert.That(Refusal(Reader<Series>(text)).Column, Is.EqualTo(column));

    [Test]
    public void A_list_without_a_range_is_refused_only_when_it_is_wanted()
    {
        var rows = Reader<Tagged>("id,tags\n1,a");
        Assert.That(Refusal(rows).Message, Does.Contain("[FieldRange]"));
        Assert.That(rows.Read(new HashSet<string> { "Id" }).Single().Id, Is.EqualTo(1));
    }

    [Test]
    public void A_constructor_sees_every_field_and_its_error_gets_a_line()
    {
        var rows = Reader<Interval>("low,high\n1,2\n4,3").Read(new HashSet<string> { "Low" });
        Assert.That(rows.First().High, Is.EqualTo(2));
        Assert.That(Refusal(rows).Message, Does.StartWith("items.csv line 3: Interval refused the row"));
    }
}
