using System.Globalization;

namespace Weft.Csv;

/// <summary>Reads dates, and holds a column to the one order of day and month that its cells have shown.</summary>
internal abstract class DateReader<T>(Column column, Survey survey) : ScalarReader<T>(column)
{
    private readonly string[]? _formats = column.Table.Options.DateFormats?.ToArray();
    private DateOrder? _order = column.Table.Options.DateOrder;

    /// <summary>The time on the clock, and its offset from UTC if the cell gives one.</summary>
    protected (DateTime Clock, TimeSpan? Offset) ReadMoment()
    {
        if (_formats is null && IsoDate.TryParse(Column.Trimmed, out var iso))
        {
            return iso;
        }

        var text = Column.TrimmedText;
        var culture = CultureInfo.InvariantCulture;
        if (_formats is not null && DateTime.TryParseExact(text, _formats, culture, DateTimeStyles.AdjustToUniversal, out var given))
        {
            return given.Kind == DateTimeKind.Utc
                && DateTimeOffset.TryParseExact(text, _formats, culture, DateTimeStyles.AssumeUniversal, out var zoned)
                ? (zoned.DateTime, zoned.Offset)
                : (given, null);
        }

        var spelling = DateSpelling.Of(text);
        var clock = Choose(spelling).ToDateTime(spelling.Time);
        var utcTicks = clock.Ticks - spelling.Offset?.Ticks;
        return utcTicks < 0 || utcTicks > DateTime.MaxValue.Ticks || spelling.Offset?.Duration() > TimeSpan.FromHours(14)
            ? throw Column.Error("is outside the range of dates and offsets.")
            : (clock, spelling.Offset);
    }

    private DateOnly Choose(DateSpelling spelling)
    {
        if (spelling.DayFirst == spelling.MonthFirst)
        {
            return spelling.DayFirst
                ?? throw Column.NotA("a date such as 2026-04-03", "Give any other spelling in CsvOptions.DateFormats. ");
        }

        _order ??= spelling.MonthFirst is null ? DateOrder.DayFirst : spelling.DayFirst is null ? DateOrder.MonthFirst : Settle(spelling);
        return (_order == DateOrder.DayFirst ? spelling.DayFirst : spelling.MonthFirst) ?? throw Column.Error(
            Column.Table.Options.DateOrder is null
                ? $"is not in the order {_order} of the column's other dates. Use one order throughout, and set CsvOptions.DateOrder."
                : $"is not a date if CsvOptions.DateOrder is {_order}.");
    }

    private DateOrder Settle(DateSpelling spelling) => (survey.Seek(Column.Index, Evidence.DateOrder) & Evidence.DateOrder) switch
    {
        Evidence.DayFirst => DateOrder.DayFirst,
        Evidence.MonthFirst => DateOrder.MonthFirst,
        _ => throw Column.Error(string.Create(CultureInfo.InvariantCulture,
            $"could be {spelling.DayFirst:d MMMM} or {spelling.MonthFirst:d MMMM}. Set CsvOptions.DateOrder to say which.")),
    };
}

internal sealed class DateOnlyReader(Column column, Survey survey) : DateReader<DateOnly>(column, survey)
{
    public override DateOnly Read() => ReadMoment().Clock is { TimeOfDay.Ticks: 0 } midnight
        ? DateOnly.FromDateTime(midnight)
        : throw Column.Error("has a time of day, which a DateOnly would lose. Make the field a DateTime.");
}

/// <summary>A time with an offset becomes UTC, so that the machine's time zone has no part in it.</summary>
internal sealed class DateTimeReader(Column column, Survey survey) : DateReader<DateTime>(column, survey)
{
    public override DateTime Read()
    {
        var (clock, offset) = ReadMoment();
        return offset is null ? clock : DateTime.SpecifyKind(clock - offset.Value, DateTimeKind.Utc);
    }
}

internal sealed class DateTimeOffsetReader(Column column, Survey survey) : DateReader<DateTimeOffset>(column, survey)
{
    public override DateTimeOffset Read()
    {
        var (clock, offset) = ReadMoment();
        return new DateTimeOffset(clock, offset ?? TimeSpan.Zero);
    }
}
