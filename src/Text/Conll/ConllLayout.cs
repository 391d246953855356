namespace Weft.Text;

/// <summary>How a file's lines are to be read.</summary>
internal sealed record ConllLayout(ConllSeparator Separator, bool IsConllU)
{
    public const int MaxColumns = 1000;
    public const int ConllUColumns = 10;
    public const string DocumentStart = "-DOCSTART-";

    /// <summary>Settles what the options leave open, from the first token and any lines with # before it.</summary>
    public static ConllLayout Find(ConllLines lines, ConllOptions options)
    {
        string? hashLine = null;
        var cells = new Range[MaxColumns + 1];
        while (lines.MoveNext())
        {
            var line = lines.Current;
            if (EndsSentence(line) || IsComment(line, options))
            {
                continue;
            }

            if (line[0] == '#')
            {
                hashLine ??= line.ToString();
                continue;
            }

            var layout = Plain(line, options);
            var width = layout.Split(line, cells);

            // A line with # that has a token's columns is a token.
            var isConllU = options.IsConllU ?? (width > 1 && IsFirstId(line[cells[0]])
                && (hashLine is null ? width == ConllUColumns : layout.Split(hashLine, cells) != width));
            return isConllU || hashLine is null ? layout with { IsConllU = isConllU } : Plain(hashLine, options);
        }

        return Plain(hashLine, options) with { IsConllU = options.IsConllU ?? false };
    }

    public static bool EndsSentence(ReadOnlySpan<char> line) => line.TrimStart(' ') is var text
        && (text.IsEmpty || (text.StartsWith(DocumentStart) && text[DocumentStart.Length..] is [] or [' ' or '\t', ..]));

    public static bool IsComment(ReadOnlySpan<char> line, ConllOptions options) =>
        options.CommentPrefix is { } prefix && line.StartsWith(prefix);

    public static bool MayBeComment(ReadOnlySpan<char> line) =>
        line is ['#', ..] && line.Contains(" = ", StringComparison.Ordinal) && !line.Contains('\t');

    public static bool IsFirstId(ReadOnlySpan<char> id) => id is "1" or "0.1" || (id.StartsWith("1-") && IsRangeOrEmptyNode(id));

    public static bool IsRangeOrEmptyNode(ReadOnlySpan<char> id) =>
        id.IndexOfAnyExceptInRange('0', '9') is > 0 and var mark
        && id[mark..] is ['-' or '.', _, ..] && !id[(mark + 1)..].ContainsAnyExceptInRange('0', '9');

    /// <summary>Finds a line's cells, as many as there is room for.</summary>
    public int Split(ReadOnlySpan<char> line, Span<Range> cells) => Separator == ConllSeparator.Tab
        ? line.Split(cells, '\t')
        : line.SplitAny(cells, " \t", StringSplitOptions.RemoveEmptyEntries);

    private static ConllLayout Plain(ReadOnlySpan<char> line, ConllOptions options) =>
        new(options.Separator ?? (line.Contains('\t') ? ConllSeparator.Tab : ConllSeparator.Spaces), IsConllU: false);
}
