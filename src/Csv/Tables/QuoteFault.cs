namespace Weft.Csv;

/// <summary>A quoted cell that does not end as it should.</summary>
/// <param name="Column">The cell's index.</param>
/// <param name="Text">The row from the opening quote on.</param>
/// <param name="IsClosed">Whether there is a closing quote, in which case text follows it.</param>
internal sealed record QuoteFault(int Column, string Text, bool IsClosed)
{
    /// <summary>
    /// The first fault in a row. The parser reports only a row's first oddity and not its cell, and that may be
    /// a harmless quote, as in <c>5" nail</c>, ahead of one that swallows the following lines.
    /// </summary>
    public static QuoteFault? Find(ReadOnlySpan<char> row, Layout layout)
    {
        var padding = " \t".Replace(layout.Separator.ToString(), "", StringComparison.Ordinal);
        for (var column = 0; ; column++)
        {
            var cell = row = layout.Trim ? row.TrimStart(padding) : row;
            while (row is ['"', .. var inside])
            {
                var close = inside.IndexOf('"');
                if (close < 0)
                {
                    return new QuoteFault(column, cell.ToString(), IsClosed: false);
                }

                row = inside[(close + 1)..];
            }

            var end = row.IndexOf(layout.Separator);
            if (cell is ['"', ..] && !(end < 0 ? row : row[..end]).Trim(padding).IsEmpty)
            {
                return new QuoteFault(column, cell.ToString(), IsClosed: true);
            }

            if (end < 0)
            {
                return null;
            }

            row = row[(end + 1)..];
        }
    }
}
