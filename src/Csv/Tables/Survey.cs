namespace Weft.Csv;

/// <summary>What the cells of a column have proved about the way that it is written.</summary>
[Flags]
internal enum Evidence
{
    None = 0,
    DecimalPoint = 1,
    DecimalComma = 2,
    Grouping = 4,
    DayFirst = 8,
    MonthFirst = 16,
    NotNumbers = 32,
    DecimalMark = DecimalPoint | DecimalComma,
    DateOrder = DayFirst | MonthFirst,
}

/// <summary>A second pass that starts at the first ambiguous value, and reads ahead as far as it takes to settle it.</summary>
internal sealed class Survey(Func<Table> open) : IDisposable
{
    private const int LongestValue = 100;

    private Table? _table;
    private Evidence[] _columns = [];
    private bool _ended;

    /// <summary>What is known of a column once it has shown any of <paramref name="sought"/>, or the file has ended.</summary>
    public Evidence Seek(int column, Evidence sought)
    {
        if (_table is null)
        {
            _table = open();
            _columns = new Evidence[_table.Headers.Count];
        }

        while ((_columns[column] & sought) == 0 && !_ended)
        {
            _ended = !_table.NextRow();
            for (var i = 0; i < _columns.Length && !_ended; i++)
            {
                _columns[i] |= Examine(_table.Bytes(i), _columns[i]);
            }
        }

        return _columns[column];
    }

    /// <summary>The decimal marks in the file's columns of numbers, for a column in which <see cref="Seek"/> found none.</summary>
    public Evidence DecimalMarks() =>
        _columns.Where(column => !column.HasFlag(Evidence.NotNumbers)).Aggregate(Evidence.None, (a, b) => a | b) & Evidence.DecimalMark;

    public void Dispose() => _table?.Dispose();

    private static bool IsOneGroup(ReadOnlySpan<byte> number) =>
        number.TrimStart((byte)'-') is [not (byte)'0', .., (byte)'.' or (byte)',', _, _, _] and { Length: <= 7 };

    private static Evidence Examine(ReadOnlySpan<byte> cell, Evidence known)
    {
        // Most cells cannot add to what is known, and are passed over without being decoded.
        var marks = cell.TrimStart((byte)'-').Trim("0123456789"u8);
        if (marks.IsEmpty || cell.Length > LongestValue || !cell.ContainsAnyInRange((byte)'0', (byte)'9')
            || (marks is [(byte)'.'] && (known.HasFlag(Evidence.DecimalPoint) || IsOneGroup(cell)))
            || (marks is [(byte)','] && (known.HasFlag(Evidence.DecimalComma) || IsOneGroup(cell))))
        {
            return Evidence.None;
        }

        var text = TextDecoder.Guess(cell).Trim();
        return NumberSpelling.Of(text).Evidence ?? (Evidence.NotNumbers | DateSpelling.OrderShownBy(text));
    }
}
