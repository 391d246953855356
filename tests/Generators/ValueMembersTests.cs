using Shapes.Values;

namespace Weft.Generators.Tests;

public class ValueMembersTests
{
    private static Basket Sample => new("Ada", [1.5, double.NaN], new() { ["tea"] = [1, 2], ["jam"] = [] });

    [Test]
    public void Collections_compare_by_their_contents()
    {
        var same = new Basket("Ada", [1.5, double.NaN], new() { ["jam"] = [], ["tea"] = [2, 1] });

        using var all = Assert.EnterMultipleScope();
        Assert.That(Sample == same && Sample.Equals((object)same));
        Assert.That(same.GetHashCode(), Is.EqualTo(Sample.GetHashCode()));
    }

    [Test]
    public void Any_changed_field_makes_rows_differ()
    {
        Basket?[] others =
        [
            null, Sample.WithOwner("Grace"), Sample.WithPrices([double.NaN, 1.5]), Sample.WithPrices([1.5]), Sample.WithAisles(null),
            Sample.WithAisles(new() { ["tea"] = [1, 2] }), Sample.WithAisles(new() { ["tea"] = [1, 3], ["jam"] = [] }),
        ];
        Assert.That(others.All(other => other != Sample && Sample != other));
    }

    [Test]
    [SetCulture("de-DE")]
    public void ToString_lists_the_fields_of_a_copy() => Assert.That(
        Sample.WithOwner("Grace").ToString(), Is.EqualTo("Basket { Owner = Grace, Prices = [1.5, NaN], Aisles = {tea: [1, 2], jam: []} }"));

    [Test]
    public void What_the_user_wrote_stays_in_charge()
    {
        using var all = Assert.EnterMultipleScope();
        Assert.That(new Code("a") == new Code("A") && new Code("a").Equals((object)new Code("A")));
        Assert.That(new Code("a").WithText(" b ").ToString(), Is.EqualTo("b"));
    }
}
