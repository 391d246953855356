using System.Text;
using CsvHelper;

namespace Weft.Csv;

// The ways in which a row can be malformed, and what the user is told of each.
internal sealed partial class Table
{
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
