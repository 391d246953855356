using System.Globalization;

namespace Weft.Text;

/// <summary>Groups a file's lines into sentences, and keeps the text of the chosen columns only.</summary>
/// <param name="lines">The file.</param>
/// <param name="layout">How to read its lines.</param>
/// <param name="options">The user's settings.</param>
/// <param name="choose">Given the number of columns, the index of each field's column, or -1 for a field that is not read.</param>
internal sealed class ConllSentences(ConllLines lines, ConllLayout layout, ConllOptions options, Func<int, int[]> choose)
{
    private const int MostPooled = 1 << 16;
    private const int LongestPooled = 32;

    private readonly Range[] _cells = new Range[ConllLayout.MaxColumns + 1];
    private readonly StringIds _pool = new();
    private int[] _columns = [];
    private int _width;
    private long _widthLine;

    /// <summary>The current sentence's values for each field, or null for a field that is not read.</summary>
    public List<string>?[] Values { get; private set; } = [];

    public long FirstLine { get; private set; }

    public bool MoveNext()
    {
        Array.ForEach(Values, values => values?.Clear());
        var (tokens, bytes) = (0, 0L);
        while (lines.MoveNext())
        {
            var line = lines.Current;
            if (ConllLayout.EndsSentence(line))
            {
                if (tokens > 0)
                {
                    break;
                }
            }
            else if (!ConllLayout.IsComment(line, options) && !(layout.IsConllU && line[0] == '#') && Add(line, tokens + 1))
            {
                FirstLine = tokens++ == 0 ? lines.Number : FirstLine;
                if ((bytes += lines.ByteCount + 1) > options.MaxSentenceBytes)
                {
                    throw lines.TooLong("sentence");
                }
            }
        }

        return tokens > 0;
    }

    private bool Add(ReadOnlySpan<char> line, int position)
    {
        var width = layout.Split(line, _cells);
        if (layout.IsConllU && !IsWord(line[_cells[0]].Trim(' '), position))
        {
            return false;
        }

        if (_width == 0)
        {
            Start(width, line);
        }
        else if (width != _width)
        {
            throw lines.Error($"the number of columns is {width}, but {_width} on line {_widthLine}. {Advice(line, width)}");
        }

        for (var i = 0; i < _columns.Length; i++)
        {
            Values[i]?.Add(Text(line[_cells[_columns[i]]]));
        }

        return true;
    }

    private void Start(int width, ReadOnlySpan<char> line)
    {
        if (width > ConllLayout.MaxColumns)
        {
            throw lines.Error($"there are more than {ConllLayout.MaxColumns} columns. Each token needs a line of its own.");
        }

        if (ConllLayout.MayBeComment(line) && options is { IsConllU: null, CommentPrefix: null })
        {
            throw lines.Error("this may be a comment or a token. Set ConllOptions.CommentPrefix, or else IsConllU = false.");
        }

        (_width, _widthLine, _columns) = (width, lines.Number, choose(width));
        Values = Array.ConvertAll(_columns, column => column < 0 ? null : new List<string>());
    }

    private bool IsWord(ReadOnlySpan<char> id, int position)
    {
        if (int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number == position)
        {
            return true;
        }

        return ConllLayout.IsRangeOrEmptyNode(id) ? false : throw lines.Error(
            $"the line should start with the number {position}. Is a line missing? "
            + "If this is not CoNLL-U, set ConllOptions.IsConllU = false.");
    }

    private string Advice(ReadOnlySpan<char> line, int width) => (line[0], layout.Separator) switch
    {
        ('#', _) => "If the line is a comment, set ConllOptions.CommentPrefix.",
        (_, ConllSeparator.Spaces) when width > _width => "If a word holds spaces, use tabs and ConllOptions.Separator = Tab.",
        (_, ConllSeparator.Tab) when line.Contains(' ') => "If spaces separate columns too, set ConllOptions.Separator = Spaces.",
        _ => "Every token needs a value in every column.",
    };

    private string Text(ReadOnlySpan<char> cell)
    {
        // Spaces around a value are padding, but a space alone is a token in files of characters.
        cell = cell.Trim(' ') is { IsEmpty: false } trimmed ? trimmed : cell;
        var id = cell.Length > LongestPooled ? -1 : _pool.Count < MostPooled ? _pool.Add(cell) : _pool.Find(cell);
        return id < 0 ? cell.ToString() : _pool[id];
    }
}
