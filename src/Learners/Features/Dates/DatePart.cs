namespace Weft.Learners;

/// <summary>The parts of a date or a time that can be features, by the Gregorian calendar. Combine them with <c>|</c>.</summary>
[Flags]
public enum DatePart
{
    /// <summary>1 to 9999.</summary>
    Year = 1,

    /// <summary>1 to 4.</summary>
    Quarter = 2,

    /// <summary>1 to 12.</summary>
    Month = 4,

    /// <summary>The ISO 8601 week, 1 to 53. Days around New Year may belong to a week of the neighbouring year.</summary>
    Week = 8,

    /// <summary>The day of the month, 1 to 31.</summary>
    Day = 16,

    /// <summary>1 for Monday to 7 for Sunday.</summary>
    DayOfWeek = 32,

    /// <summary>1 to 366.</summary>
    DayOfYear = 64,

    /// <summary>0 to 23.</summary>
    Hour = 128,

    /// <summary>0 to 59.</summary>
    Minute = 256,

    /// <summary>0 to 59.</summary>
    Second = 512,
}
