using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using Parser = CsvHelper.CsvReader;

namespace Weft.Csv;

/// <summary>One pass over one file: its headers, then rows that are sure to have a cell for each of them.</summary>
internal sealed class Table : IDisposable
{
    private readonly string _name;
    private readonly Stream _text;
    private readonly Parser _parser;
    private readonly Layout _layout;
    private readonly TextDecoder _decoder;
    private readonly SearchValues<byte> _blanks;
    private readonly int _safeRowBytes;
    private readonly string[] _headers = [];
    private readonly int _fullWidth;
    private int _firstWidth;

    public Table(ByteSource source, CsvOptions options, ExpectedColumns expected)
    {
        _name = source.Name;
        Options = options;
        _safeRowBytes = Math.Min(options.MaxCellBytes, options.MaxRowBytes);
        _text = source.Open();
        try
        {
            var input = TextInput.From(_text, _name, options.Encoding);
            _text = input.Bytes;
            _decoder = new TextDecoder(input.IsUtf8);
            _layout = Layout.Find(input.Bytes, options, expected);
            _blanks = SearchValues.Create((byte)Separator, (byte)' ', (byte)'\t', (byte)(options.HasQuoting ? '"' : ' '));
            _parser = Parser.Create(_text, _layout.ParserOptions(options) with
            {
                PoolStrings = true,
                MaxRecordSize = options.MaxRowBytes,
                OnMalformedRecord = CheckQuotes,
            }, leaveOpen: true);
            var names = options.HasHeader ? ReadHeader() : null;
            _fullWidth = names?.Length ?? 0;
            _headers = options.ColumnNames?.ToArray()
                ?? names?[..(Array.FindLastIndex(names, name => name != "") + 1)]
                ?? [.. expected.InOrder];
            HeaderLine = names is null ? null : Line;
        }
        catch (Exception error)
        {
            Dispose();
            if (Explain(error) is { } explained)
            {
                throw explained;
            }

            throw;
        }
    }

    public CsvOptions Options { get; }

    public char Separator => _layout.Separator;

    public IReadOnlyList<string> Headers => _headers;

    public long? HeaderLine { get; }

    public long Line => _layout.LinesAbove + _parser.LineNumber;

    public bool NextRow()
    {
        if (!NextRecord())
        {
            return false;
        }

        _firstWidth = _firstWidth == 0 ? _parser.FieldCount : _firstWidth;
        if (_parser.FieldCount != _headers.Length)
        {
            CheckWidth();
        }

        return true;
    }

    /// <summary>A cell without its quotes.</summary>
    public ReadOnlySpan<byte> Bytes(int column) => _parser.GetSpan(column);

    /// <summary>A cell as text. Values that repeat in a column share one string.</summary>
    public string Text(int column)
    {
        var cell = Bytes(column);
        var isUtf8 = true;
        if (!Ascii.IsValid(cell) && _decoder.Check(cell, out isUtf8) is { } problem)
        {
            throw BadCell(column, problem);
        }

        return isUtf8 ? _parser.GetString(column) : TextDecoder.Guess(cell);
    }

    /// <summary>An error that quotes a cell. <paramref name="problem"/> goes on from there: "is not a number."</summary>
    public CsvException BadCell(int column, string problem)
    {
        var value = TextDecoder.Guess(Bytes(column));
        return new CsvException(_name, Line, NameOf(column), value, $"{CsvException.Quote(value)} {problem}");
    }

    public CsvException Error(long? line, string? column, string problem, Exception? cause = null) =>
        new(_name, line, column, null, problem, cause);

    public void Dispose()
    {
        _parser?.Dispose();
        _text.Dispose();
    }

    private string NameOf(int column) =>
        column < _headers.Length && _headers[column] != "" ? _headers[column] : (column + 1).ToString(CultureInfo.InvariantCulture);

    private string[] ReadHeader()
    {
        if (!NextRecord())
        {
            throw Error(null, null, "the file is empty: it has not even a header.");
        }

        return _parser.RawRecord.Contains((byte)0)
            ? throw Error(Line, null, "this is not text. If it is a CSV file, name its encoding with CsvOptions.Encoding.")
            : [.. Enumerable.Range(0, _parser.FieldCount).Select(i => Formulas.Unescape(Text(i)).Trim())];
    }

    private bool NextRecord()
    {
        try
        {
            while (_parser.Read())
            {
                var row = _parser.RawRecord;
                if (row.Length > _safeRowBytes || _parser.FieldCount > Options.MaxColumns)
                {
                    CheckLimits();
                }

                if (row.ContainsAnyExcept(_blanks) || HoldsValues(row))
                {
                    return true;
                }
            }

            return false;
        }
        catch (Exception error) when (Explain(error) is { } explained)
        {
            throw explained;
        }
    }

    /// <summary>Whether a row of nothing but separators, quotes and spaces is data, and not a spreadsheet's empty row.</summary>
    private bool HoldsValues(ReadOnlySpan<byte> row)
    {
        // Quoting only the first cell is how a writer says that all of a row's values are missing.
        if (row.StartsWith("\"\""u8) && !row[2..].ContainsAnyExcept((byte)Separator))
        {
            return _headers.Length > 0;
        }

        for (var i = 0; i < _parser.FieldCount; i++)
        {
            if (!Bytes(i).IsEmpty && row.Contains((byte)'"'))
            {
                return true;
            }
        }

        return false;
    }

    private void CheckWidth()
    {
        var count = _parser.FieldCount;
        if (count < _headers.Length)
        {
            var row = TextDecoder.Guess(_parser.RawRecord);
            throw new CsvException(_name, Line, NameOf(count), row,
                $"the row {CsvException.Quote(row)} ends before this column: it has {count} of {_headers.Length} cells. "
                + "Add the missing cells, or quote a cell that holds a line break.");
        }

        // A row as wide as the header may use its unnamed last columns.
        for (var i = _headers.Length; i < count && (count != _fullWidth || Options.ColumnNames is not null); i++)
        {
            if (!Bytes(i).Trim(" \t"u8).IsEmpty)
            {
                throw BadCell(i, $"is beyond the last column: the row has {count} cells, not {_headers.Length}. Quote any cell that holds "
                    + $"{CsvException.Quote(Separator.ToString())}, or set CsvOptions.Separator or ColumnNames.");
            }
        }

        // If the last value is missing, an unquoted comma shifts the row by what looks like a harmless empty cell.
        for (var i = 1; i < _headers.Length && Separator == ',' && count != _fullWidth && count != _firstWidth; i++)
        {
            if (LooksSplit(Bytes(i - 1), Bytes(i)))
            {
                throw BadCell(i - 1, $"may be half of a cell: the row has {count} cells, not {_firstWidth}. "
                    + "Quote any cell that holds a comma, or remove the empty cells at the end.");
            }
        }
    }

    /// <summary>Whether two cells read as one with a comma in it: <c>Smith, John</c> or <c>1,234</c>.</summary>
    private static bool LooksSplit(ReadOnlySpan<byte> left, ReadOnlySpan<byte> right) =>
        right is [(byte)' ', > 32, ..]
        || (right is [_, _, _] or [_, _, _, (byte)'.', ..] && left.Length <= 4
            && NumberSpelling.Of($"{TextDecoder.Guess(left)},{TextDecoder.Guess(right)}").WithPoint is not null);

    private void CheckLimits()
    {
        if (_parser.FieldCount > Options.MaxColumns)
        {
            throw Error(Line, null, $"the row has {_parser.FieldCount} cells, and CsvOptions.MaxColumns allows {Options.MaxColumns}.");
        }

        for (var i = 0; i < _parser.FieldCount; i++)
        {
            if (Bytes(i).Length > Options.MaxCellBytes)
            {
                throw BadCell(i, $"has {Bytes(i).Length} bytes, and CsvOptions.MaxCellBytes allows {Options.MaxCellBytes}.");
            }
        }

        if (_parser.RawRecord.Length > Options.MaxRowBytes)
        {
            throw RowTooLong(Line, null);
        }
    }

    private void CheckQuotes(CsvMalformedRecord record)
    {
        if (QuoteFault.Find(record.RawRecord, _layout) is { } fault)
        {
            var state = fault.IsClosed ? "not closed at the end of a cell" : "never closed";
            throw new CsvException(_name, _layout.LinesAbove + record.LineNumber, NameOf(fault.Column), fault.Text,
                $"the quote that opens {CsvException.Quote(fault.Text)} is {state}. "
                + "Close it and double any quote inside, or set CsvOptions.HasQuoting to false.");
        }
    }

    private CsvException RowTooLong(long line, Exception? cause) => Error(line, null,
        $"the row is longer than the {Options.MaxRowBytes} bytes that CsvOptions.MaxRowBytes allows. Is a quote never closed?", cause);

    private CsvException? Explain(Exception error) => error switch
    {
        // Size is the only thing that the parser is set to refuse.
        CsvFormatException tooLong => RowTooLong(_layout.LinesAbove + tooLong.LineNumber, error),
        InvalidDataException => Error(null, null, "the gzip data is damaged or cut short.", error),
        DecoderFallbackException =>
            Error(null, null, "the text is damaged, or in another encoding. Name it with CsvOptions.Encoding.", error),
        _ => null,
    };
}
