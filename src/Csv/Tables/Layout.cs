using System.Text;
using CsvHelper;
using Parser = CsvHelper.CsvReader;

namespace Weft.Csv;

/// <summary>Where a file's table starts and how it is split.</summary>
internal sealed record Layout(char Separator, long LinesAbove, bool Trim)
{
    private const int SearchedRows = 100;
    private const int SmallestSample = 16 << 10;
    private const int LargestSample = 4 << 20;

    /// <summary>Finds the layout, and leaves <paramref name="text"/> at the header, or at the first row if there is no header.</summary>
    public static Layout Find(PeekStream text, CsvOptions options, ExpectedColumns expected)
    {
        var hinted = SeparatorHint(text.Peek(32).Span);
        var skipped = SkipLines(text, Math.Max(options.SkipLines ?? 0, hinted is null ? 0 : 1));
        var sample = Sample(text);
        var separators = (options.Separator ?? hinted) is { } known ? [known] : new[] { ',', ';', '\t', '|' };
        var search = options is { HasHeader: true, SkipLines: null };
        List<Row> Top(int count) => [.. separators.SelectMany(separator => Rows(sample, separator, options).Take(count))];
        var rows = Top(1);
        if (search && !rows.Exists(row => expected.AreAllIn(row.Cells)))
        {
            rows = Top(SearchedRows);
        }

        var best = options.HasHeader && options.ColumnNames is null ? ByNames(rows, expected) : ByWidth(rows, options, expected);
        return best is null
            ? new Layout(separators[0], skipped, options.TrimText ?? false)
            : new Layout(best.Separator, skipped + SkipLines(text, search ? best.Line - 1 : 0), options.TrimText ?? best.IsPadded);
    }

    public CsvReaderOptions ParserOptions(CsvOptions options) => new()
    {
        Separator = Separator,
        HasHeader = false,
        Mode = options.HasQuoting ? CsvMode.Rfc4180 : CsvMode.NoEscape,
        TrimWhitespace = Trim,
        TrackLineNumbers = true,
    };

    /// <summary>The header is the first row that names the most fields. If none names any, the widest is the one to complain of.</summary>
    private static Row? ByNames(List<Row> rows, ExpectedColumns expected)
    {
        // One matching cell under several rows that are as full is a value that happens to spell a field's name.
        bool IsInTable(Row row) => row.Filled > 1
            && rows.Count(above => above.Separator == row.Separator && above.Line < row.Line && above.Filled >= row.Filled) > 1;
        var scored = from row in rows
                     let matches = expected.CountMatches(row.Cells)
                     select (Row: row, Score: matches == 1 && IsInTable(row) ? 0 : matches);
        return scored.OrderByDescending(s => s.Score)
            .ThenByDescending(s => s.Score == 0 ? s.Row.Filled : 0)
            .ThenBy(s => s.Row.Line)
            .FirstOrDefault().Row;
    }

    /// <summary>Without names to go by, the separator must give the columns expected. Commas come last: they may be decimal.</summary>
    private static Row? ByWidth(List<Row> rows, CsvOptions options, ExpectedColumns expected)
    {
        var width = (options.ColumnNames ?? expected.InOrder).Count;
        return rows.OrderByDescending(row => row.Cells.Length >= width && row.Cells.Skip(width).All(string.IsNullOrWhiteSpace))
            .ThenBy(row => row.Line)
            .ThenByDescending(row => row.Cells.Length > 1 && row.Separator != ',')
            .ThenByDescending(row => row.Cells.Length)
            .FirstOrDefault();
    }

    private static IEnumerable<Row> Rows(ReadOnlyMemory<byte> sample, char separator, CsvOptions options)
    {
        using var parser = Parser.Create(sample, new Layout(separator, 0, Trim: false).ParserOptions(options));
        while (parser.Read())
        {
            var cells = new string[Math.Min(parser.FieldCount, options.MaxColumns)];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = TextDecoder.Guess(parser.GetSpan(i));
            }

            var row = new Row(separator, parser.LineNumber, cells);
            if (row.Filled > 0)
            {
                yield return row;
            }
        }
    }

    private static ReadOnlyMemory<byte> Sample(PeekStream text)
    {
        for (var size = SmallestSample; ; size *= 4)
        {
            var sample = text.Peek(size);
            var lines = Math.Max(sample.Span.Count((byte)'\n'), sample.Span.Count((byte)'\r'));
            if (sample.Length < size || size >= LargestSample || lines > SearchedRows)
            {
                return sample;
            }
        }
    }

    /// <summary>Excel's <c>sep=;</c>, which a later save may have quoted or padded with empty cells.</summary>
    private static char? SeparatorHint(ReadOnlySpan<byte> start)
    {
        var line = start is [(byte)'"', .. var unquoted] ? unquoted : start;
        return line.Length > 4 && Ascii.EqualsIgnoreCase(line[..4], "sep="u8) && (char)line[4] is var separator
            && CsvOptions.CanSeparate(separator) && !char.IsAsciiLetterOrDigit(separator)
            ? separator
            : null;
    }

    private static long SkipLines(PeekStream text, long count)
    {
        var skipped = 0L;
        while (skipped < count && text.SkipLine())
        {
            skipped++;
        }

        return skipped;
    }

    private sealed record Row(char Separator, long Line, string[] Cells)
    {
        public int Filled { get; } = Cells.Count(cell => cell.AsSpan().ContainsAnyExcept(",;\t| "));

        public bool IsPadded => Cells.Skip(1).Where(cell => cell != "").ToList() is [_, ..] rest && rest.All(cell => cell[0] == ' ');
    }
}
