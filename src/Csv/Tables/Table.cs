using System.Buffers;
using System.Globalization;
using System.Text;
using Parser = CsvHelper.CsvReader;

namespace Weft.Csv;

/// <summary>One pass over one file: its headers, then rows that are sure to have a cell for each of them.</summary>
internal sealed partial class Table : IDisposable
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
            var input = TextInput.From(_text, options.Encoding, format =>
                new CsvException(_name, null, null, null, $"this is {format}, not a CSV file. Save or unpack it as CSV."));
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
}
