namespace Weft.Csv;

/// <summary>Which comes first in a date that ends with its year.</summary>
public enum DateOrder
{
    /// <summary>03/04/2026 is the third of April.</summary>
    DayFirst,

    /// <summary>03/04/2026 is the fourth of March.</summary>
    MonthFirst,
}
