using System.Text;

namespace Weft.Csv;

/// <summary>Settings for reading. Whatever is left unset is worked out from the file, or refused where the file leaves it open.</summary>
public sealed record CsvOptions
{
    /// <summary>The character between cells, which must be ASCII. By default a comma, semicolon, tab or pipe is detected.</summary>
    public char? Separator { get; init; }

    /// <summary>The text encoding. A byte-order mark overrules it. By default UTF-8, UTF-16 or Windows-1252 is detected.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether a row names the columns. Without one they are <see cref="ColumnNames"/>, or else the fields in order.</summary>
    public bool HasHeader { get; init; } = true;

    /// <summary>The name of every column in order, in place of the header's names if there is a header.</summary>
    public IReadOnlyList<string>? ColumnNames { get; init; }

    /// <summary>The number of lines above the header, or above the first row if there is none. By default the header is sought.</summary>
    public int? SkipLines { get; init; }

    /// <summary>Whether a double quote at the start of a cell quotes it. If not, every quote is text.</summary>
    public bool HasQuoting { get; init; } = true;

    /// <summary>Whether spaces round unquoted text are dropped. By default they are if every header after the first is padded.</summary>
    public bool? TrimText { get; init; }

    /// <summary>Whether the apostrophe with which <see cref="CsvWriter{T}"/> disarms a formula, as in <c>'=1+1</c>, is dropped.</summary>
    public bool UnescapeFormulas { get; init; } = true;

    /// <summary>The decimal mark, <c>'.'</c> or <c>','</c>. The other one then groups thousands.</summary>
    public char? DecimalSeparator { get; init; }

    /// <summary>How to read a date such as 03/04/2026.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>.NET formats, such as <c>dd/MM/yy</c>, that are tried on dates before the built-in spellings.</summary>
    public IReadOnlyList<string>? DateFormats { get; init; }

    /// <summary>
    /// What stands for null in any nullable field besides an empty cell, in any case.
    /// By default NA, N/A, #N/A, null, NaN and ? do, except in text.
    /// </summary>
    public IReadOnlyList<string>? MissingValues { get; init; }

    /// <summary>What stands for true, in any case. By default true, t, yes, y, 1 and 1.0 do.</summary>
    public IReadOnlyList<string>? TrueValues { get; init; }

    /// <summary>What stands for false, in any case. By default false, f, no, n, 0 and 0.0 do.</summary>
    public IReadOnlyList<string>? FalseValues { get; init; }

    /// <summary>The files of a folder to read, such as <c>part-*</c>. By default those that end in .csv or .tsv, gzipped or not.</summary>
    public string? FilePattern { get; init; }

    /// <summary>The largest cell that is accepted: 16 MiB by default.</summary>
    public int MaxCellBytes { get; init; } = 16 << 20;

    /// <summary>The largest row that is accepted: 64 MiB by default.</summary>
    public int MaxRowBytes { get; init; } = 64 << 20;

    /// <summary>The most cells that a row may have: 100,000 by default.</summary>
    public int MaxColumns { get; init; } = 100_000;

    internal static CsvOptions Checked(CsvOptions? options)
    {
        options ??= new();
        var problem = options switch
        {
            { Separator: { } separator } when !CanSeparate(separator) => "Separator must be ASCII, and neither a quote nor a line break",
            { DecimalSeparator: not (null or '.' or ',') } => "DecimalSeparator must be '.' or ','",
            { SkipLines: < 0 } => "SkipLines must not be negative",
            { ColumnNames.Count: 0 } => "ColumnNames must not be empty",
            { MaxCellBytes: < 1 } or { MaxRowBytes: < 1 } or { MaxColumns: < 1 } =>
                "MaxCellBytes, MaxRowBytes and MaxColumns must be positive",
            _ => null,
        };
        return problem is null ? options : throw new ArgumentException($"CsvOptions.{problem}.", nameof(options));
    }

    internal static bool CanSeparate(char separator) => char.IsAscii(separator) && separator is not ('"' or '\r' or '\n' or '\0');
}
