namespace Weft.Learners;

public static partial class Features
{
    private const DatePart UsualDateParts = DatePart.Year | DatePart.Month | DatePart.Day | DatePart.DayOfWeek;
    private const DatePart UsualTimeParts = DatePart.Hour | DatePart.Minute;

    /// <summary>One feature for each part, named like <c>Start.Month</c>. Null is missing in all of them.</summary>
    /// <param name="time">The clock is read as it stands, whatever its kind: nothing is converted between time zones.</param>
    /// <param name="parts">By default the year, month, day, day of the week, hour and minute.</param>
    public static Producer<FeatureVector> DateParts(this IProducer<DateTime> time, DatePart parts = UsualDateParts | UsualTimeParts) =>
        new DateFeatures(ClockReader.For<DateTime>(), parts).ApplyTo(time);

    /// <inheritdoc cref="DateParts(IProducer{DateTime}, DatePart)"/>
    public static Producer<FeatureVector> DateParts(this IProducer<DateTime?> time, DatePart parts = UsualDateParts | UsualTimeParts) =>
        new DateFeatures(ClockReader.For<DateTime?>(), parts).ApplyTo(time);

    /// <summary>One feature for each part, named like <c>Start.Month</c>. Null is missing in all of them.</summary>
    /// <param name="time">The clock is read at its own offset.</param>
    /// <param name="parts">By default the year, month, day, day of the week, hour and minute.</param>
    public static Producer<FeatureVector> DateParts(
        this IProducer<DateTimeOffset> time, DatePart parts = UsualDateParts | UsualTimeParts) =>
        new DateFeatures(ClockReader.For<DateTimeOffset>(), parts).ApplyTo(time);

    /// <inheritdoc cref="DateParts(IProducer{DateTimeOffset}, DatePart)"/>
    public static Producer<FeatureVector> DateParts(
        this IProducer<DateTimeOffset?> time, DatePart parts = UsualDateParts | UsualTimeParts) =>
        new DateFeatures(ClockReader.For<DateTimeOffset?>(), parts).ApplyTo(time);

    /// <summary>One feature for each part, named like <c>Start.Month</c>. Null is missing in all of them.</summary>
    /// <param name="date">The calendar is the Gregorian one in every culture.</param>
    /// <param name="parts">By default the year, month, day and day of the week.</param>
    public static Producer<FeatureVector> DateParts(this IProducer<DateOnly> date, DatePart parts = UsualDateParts) =>
        new DateFeatures(ClockReader.For<DateOnly>(), parts).ApplyTo(date);

    /// <inheritdoc cref="DateParts(IProducer{DateOnly}, DatePart)"/>
    public static Producer<FeatureVector> DateParts(this IProducer<DateOnly?> date, DatePart parts = UsualDateParts) =>
        new DateFeatures(ClockReader.For<DateOnly?>(), parts).ApplyTo(date);

    /// <summary>One feature for each part, named like <c>Start.Hour</c>. Null is missing in all of them.</summary>
    /// <param name="time">The clock has 24 hours in every culture.</param>
    /// <param name="parts">By default the hour and minute.</param>
    public static Producer<FeatureVector> DateParts(this IProducer<TimeOnly> time, DatePart parts = UsualTimeParts) =>
        new DateFeatures(ClockReader.For<TimeOnly>(), parts).ApplyTo(time);

    /// <inheritdoc cref="DateParts(IProducer{TimeOnly}, DatePart)"/>
    public static Producer<FeatureVector> DateParts(this IProducer<TimeOnly?> time, DatePart parts = UsualTimeParts) =>
        new DateFeatures(ClockReader.For<TimeOnly?>(), parts).ApplyTo(time);
}
