using static Weft.Learners.Tests.FeatureSteps.Entries;

namespace Weft.Learners.Tests.FeatureSteps;

public class DatePartTests
{
    private static readonly DatePart Everything = Enum.GetValues<DatePart>().Aggregate((all, part) => all | part);

    [Test]
    [SetCulture("ar-SA")]
    public void Parts_are_Gregorian_and_ISO_whatever_the_culture_and_the_kind([Values] DateTimeKind kind)
    {
        // The weeks and days are those of Python's date.isocalendar.
        Entry[] rows = [new() { Start = new(2021, 1, 3, 0, 5, 9, kind) }, new() { Start = new(2024, 12, 31, 23, 59, 58, kind) }];
        Assert.That(
            Row.Start.DateParts(Everything).FittedTo(rows).Table(rows),
            Is.EqualTo(new float[][] { [2021, 1, 1, 53, 3, 7, 3, 0, 5, 9], [2024, 4, 12, 1, 31, 2, 366, 23, 59, 58] }));
    }

    [Test]
    public void Every_type_has_its_usual_parts()
    {
        Entry row = new() { Sent = new(2024, 2, 29, 23, 30, 0, TimeSpan.FromHours(-11)), Born = DateOnly.MaxValue, Opens = new(17, 45) };
        var features = Features.Concat(Row.Sent.DateParts(), Row.Born.DateParts(), Row.Opens.DateParts()).FittedTo([row]).Predict(row);
        Assert.That(features.Values.ToArray(), Is.EqualTo(new float[] { 2024, 2, 29, 4, 23, 30, 9999, 12, 31, 5, 17, 45 }));
        Assert.That(
            features.Names.Skip(6),
            Is.EqualTo(new[] { "Born.Year", "Born.Month", "Born.Day", "Born.DayOfWeek", "Opens.Hour", "Opens.Minute" }));
    }

    [Test]
    public void Null_is_missing()
    {
        var time = new DateTime(2020, 6, 7, 8, 9, 10);
        Entry[] rows =
            [new() { End = time, Received = new(time, TimeSpan.FromHours(14)), Died = new(2020, 6, 7), Closes = new(8, 9) }, new()];
        var step = Features.Concat(
            Row.End.DateParts(DatePart.Second), Row.Received.DateParts(DatePart.Hour),
            Row.Died.DateParts(DatePart.Quarter), Row.Closes.DateParts(DatePart.Minute));
        Assert.That(step.FittedTo(rows).Flat(rows), Is.EqualTo(new[] { 10, 8, 2, 9, float.NaN, float.NaN, float.NaN, float.NaN }));
    }

    [Test]
    public void A_part_that_the_type_lacks_is_refused()
    {
        Assert.That(() => Row.Born.DateParts(DatePart.Day | DatePart.Hour), Refused("not Hour"));
        Assert.That(() => Row.Closes.DateParts(DatePart.Year), Refused("not Year"));
        Assert.That(() => Row.Start.DateParts(0), Refused("one or more"));
    }
}
