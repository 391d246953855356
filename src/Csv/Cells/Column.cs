using System.Runtime.CompilerServices;

namespace Weft.Csv;

/// <summary>One column of a table that is being read.</summary>
internal readonly record struct Column(Table Table, int Index, WordSet Missing)
{
    /// <summary>The current cell without the spaces round it.</summary>
    public ReadOnlySpan<byte> Trimmed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Table.Bytes(Index) is var cell && cell is [> 32, .., > 32] or [> 32] ? cell : cell.Trim(" \t\r\n"u8);
    }

    public string TrimmedText => Table.Text(Index).Trim();

    public bool IsMissing => Trimmed is var cell && (cell.IsEmpty || Missing.Contains(cell));

    public CsvException Error(string problem) => Table.BadCell(Index, problem);

    /// <summary>The error for a cell that is no value of the field's type.</summary>
    /// <param name="kind">What was expected: "a number".</param>
    /// <param name="advice">A way out other than calling the cell missing, as a sentence with a space after it.</param>
    public CsvException NotA(string kind, string advice = "") => Error(IsMissing
        ? $"is a missing value, but the field needs {kind}. Fill in the cell, or make the field nullable."
        : $"is not {kind}. {advice}If it means that there is no value, mark it as missing with CsvOptions.MissingValues.");
}
