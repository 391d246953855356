using System.Runtime.CompilerServices;

namespace Weft.Avro;

/// <summary>Converts Avro's counts of days and of fractions of a second. What is finer than the target's unit is rounded down.</summary>
internal static class AvroTimes
{
    private const int NanosecondsPerTick = 100;

    private static readonly int EpochDay = DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber;

    public static DateOnly ToDate(long days) => days >= -EpochDay && days <= DateOnly.MaxValue.DayNumber - EpochDay
        ? DateOnly.FromDayNumber((int)(EpochDay + days))
        : throw OutOfRange(days, "date");

    public static int FromDate(DateOnly date) => date.DayNumber - EpochDay;

    public static TimeOnly ToTime(long count, LogicalType unit) => new(Ticks(count, unit, 0, TimeSpan.TicksPerDay - 1));

    public static TimeSpan ToElapsed(long count, LogicalType unit) => new(Ticks(count, unit, long.MinValue, long.MaxValue));

    // The rare way for a TimestampDecoder, which is inlined into every record that has a time.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static DateTime ToTimestamp(long count, LogicalType unit)
    {
        var epoch = DateTime.UnixEpoch.Ticks;
        return new DateTime(
            epoch + Ticks(count, unit, -epoch, DateTime.MaxValue.Ticks - epoch),
            unit.Meaning == Meaning.Timestamp ? DateTimeKind.Utc : DateTimeKind.Unspecified);
    }

    /// <summary>A time of no stated kind is taken as UTC, so that the machine's time zone plays no part.</summary>
    public static long FromTimestamp(DateTime time, LogicalType unit)
    {
        var clock = unit.Meaning == Meaning.Timestamp && time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time;
        return FromTicks(clock.Ticks - DateTime.UnixEpoch.Ticks, unit);
    }

    // Constant divisors become multiplications.
    public static long FromTicks(long ticks, LogicalType unit) => unit.Nanoseconds switch
    {
        1_000_000 => FloorDivide(ticks, TimeSpan.TicksPerMillisecond),
        1_000 => FloorDivide(ticks, TimeSpan.TicksPerMicrosecond),
        >= NanosecondsPerTick => FloorDivide(ticks, unit.Nanoseconds / NanosecondsPerTick),
        _ when Math.Abs(ticks) <= long.MaxValue / NanosecondsPerTick => ticks * NanosecondsPerTick,
        _ => throw new DatumException($"the time is outside the years 1677 to 2262, which are all that {unit.Name} can hold."),
    };

    private static long Ticks(long count, LogicalType unit, long least, long most)
    {
        var ticks = unit.Nanoseconds >= NanosecondsPerTick
            ? Math.BigMul(count, unit.Nanoseconds / NanosecondsPerTick)
            : FloorDivide(count, NanosecondsPerTick);
        return ticks >= least && ticks <= most ? (long)ticks : throw OutOfRange(count, unit.Name);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long FloorDivide(long value, long divisor) =>
        Math.DivRem(value, divisor) is var (whole, rest) && rest < 0 ? whole - 1 : whole;

    private static DatumException OutOfRange(long count, string name) =>
        new($"the {name} {count} is outside the range of .NET's dates and times. Read the field as a long to get at it.");
}
