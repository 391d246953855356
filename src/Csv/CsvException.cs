namespace Weft.Csv;

/// <summary>A CSV file that cannot be read without loss or guesswork. The message says where, why and what settles it.</summary>
public sealed class CsvException : WeftException
{
    private const int LongestQuote = 60;

    /// <summary>An error whose message gives the place, and then the problem.</summary>
    public CsvException(string fileName, long? line, string? column, string? value, string problem, Exception? cause = null)
        : base($"{fileName}{(line is null ? "" : $" line {line}")}{(column is null ? "" : $", column {Quote(column)}")}: {problem}", cause)
    {
        FileName = fileName;
        Line = line;
        Column = column;
        Value = value;
    }

    /// <summary>The file's path, or the name given to a stream.</summary>
    public string FileName { get; }

    /// <summary>The line on which the row starts, from 1, or null if the fault is with the whole file.</summary>
    public long? Line { get; }

    /// <summary>The column's header, or its number from 1 if it has none, or null if no one column is at fault.</summary>
    public string? Column { get; }

    /// <summary>The text that was refused, if any.</summary>
    public string? Value { get; }

    /// <summary>Text as a message shows it: short, on one line, and without control characters.</summary>
    internal static string Quote(string text)
    {
        var shown = text.Take(LongestQuote).Select(c => c switch
        {
            '\n' => "\\n",
            '\r' => "\\r",
            '\t' => "\\t",
            _ => char.IsControl(c) ? $"\\u{(int)c:x4}" : c.ToString(),
        });
        return $"\"{string.Concat(shown)}{(text.Length > LongestQuote ? "..." : "")}\"";
    }
}
