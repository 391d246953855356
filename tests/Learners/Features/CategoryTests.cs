using static Weft.Learners.Tests.FeatureSteps.Entries;

namespace Weft.Learners.Tests.FeatureSteps;

public class CategoryTests
{
    [Test]
    public void ManyHot_marks_each_known_category_once()
    {
        var model = Row.Tags.ManyHot().FittedTo([new() { Tags = ["b", "a", null, ""] }, new() { Tags = ["B"] }, new()]);
        Assert.That(model.Predict(new()).Names, Is.EqualTo(new[] { "Tags=B", "Tags=a", "Tags=b" }));
        Assert.That(
            model.Table(new() { Tags = ["b", "new", "B", "b"] }, new() { Tags = [] }, new()),
            Is.EqualTo(new float[][] { [1, 0, 1], [0, 0, 0], [0, 0, 0] }));
    }

    [Test]
    public void ManyHot_takes_numbers_and_nullable_enums_but_not_one_text()
    {
        Entry row = new() { Codes = [10, 9], Colors = [Color.Blue, null] };
        Assert.That(
            Features.Concat(Row.Codes.ManyHot(), Row.Colors.ManyHot()).FittedTo([row]).Predict(row).Names,
            Is.EqualTo(new[] { "Codes=9", "Codes=10", "Colors=Blue" }));
        Assert.That(() => Row.City.ManyHot(), Refused("not a list"));
    }

    [Test]
    public void Rare_and_unseen_categories_join_a_pool_that_no_category_can_imitate()
    {
        var model = Row.City.OneHot(minCount: 2).FittedTo(Cities("(other)", "(other)", "rare", null, null, "", ""));
        Assert.That(model.Predict(new()).Names, Is.EqualTo(new[] { "City=(other)", "City (other)" }));
        Assert.That(
            model.Table(Cities("(other)", "rare", "unseen", null, "")),
            Is.EqualTo(new float[][] { [1, 0], [0, 1], [0, 1], [0, 0], [0, 0] }));
        Assert.That(Row.City.OneHot(maxCategories: 9).FittedTo(Cities("a")).Flat(Cities("b")), Is.EqualTo(new float[] { 0, 1 }));
    }

    [Test]
    public void Equally_frequent_categories_are_kept_in_their_order() => Assert.That(
        Row.City.OneHot(maxCategories: 2).FittedTo(Cities("c", "z", "b", "z", "a")).Predict(new()).Names,
        Is.EqualTo(new[] { "City=a", "City=z", "City (other)" }));

    [Test]
    public void Pooled_lists_agree_with_brute_force([Values(2, 100)] int minCount, [Values(null, 7)] int? most)
    {
        var random = new Random(1);
        Entry[] rows = [.. Enumerable.Range(0, 3000).Select(_ => new Entry
        {
            Codes = [.. Enumerable.Range(0, random.Next(6)).Select(_ => random.Next(1 + random.Next(60)))],
        })];
        int[] kept = [.. rows.SelectMany(row => row.Codes.Distinct()).CountBy(code => code).Where(n => n.Value >= minCount)
            .OrderBy(n => (-n.Value, n.Key)).Take(most ?? 99).Select(n => n.Key).Order()];
        Assert.That(
            Row.Codes.ManyHot(minCount, most).FittedTo(rows).Flat(rows),
            Is.EqualTo(rows.SelectMany(row => kept.Select(row.Codes.Contains).Append(row.Codes.Except(kept).Any()))
                .Select(present => present ? 1f : 0).ToArray()));
    }

    [Test]
    public void Limits_are_checked()
    {
        Assert.That(() => Row.City.OneHot(minCount: 0), Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contain("minCount"));
        Assert.That(() => Row.Tags.ManyHot(maxCategories: 0), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    private static Entry[] Cities(params string?[] names) => [.. names.Select(name => new Entry { City = name })];
}
