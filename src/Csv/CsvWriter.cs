using CsvHelper;

namespace Weft.Csv;

/// <summary>Writes rows that <see cref="CsvReader{T}"/> reads back, and in which a spreadsheet finds no formula.</summary>
/// <remarks>Disposing of the writer completes the output. One thread at a time may use it.</remarks>
public sealed class CsvWriter<T> : IDisposable
    where T : IStruct<T>
{
    private readonly CsvWriteOptions _options;
    private readonly CellWriter<T> _row;
    private readonly AtomicFile? _file;
    private readonly CsvWriter _output;
    private readonly List<string> _cells = [];
    private bool _started;
    private bool _failed;
    private bool _disposed;
    private long _count;

    /// <summary>Writes a file, which takes the place of any earlier one when the writer is disposed, unless a write has failed.</summary>
    public CsvWriter(string path, CsvWriteOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        _options = CsvWriteOptions.Checked(options);
        _row = CellWriters.For(T.Schema, _options);
        _file = new AtomicFile(path);
        _output = Open(_file.Stream);
    }

    /// <summary>Writes to a stream, and leaves it open.</summary>
    public CsvWriter(Stream stream, CsvWriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        _options = CsvWriteOptions.Checked(options);
        _row = CellWriters.For(T.Schema, _options);
        _output = Open(stream);
    }

    /// <summary>Writes one row.</summary>
    public void Write(T row) => WriteAll([row]);

    /// <summary>Writes rows as they come.</summary>
    public void WriteAll(IEnumerable<T> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ObjectDisposedException.ThrowIf(_disposed, this);
        if (_failed)
        {
            throw new InvalidOperationException("An earlier write failed, so the output would lack rows. Start again with a new writer.");
        }

        _failed = true;
        foreach (var row in rows)
        {
            _count++;
            _cells.Clear();
            _row.Write(row ?? throw new WeftException($"Row {_count} is null, which a CSV file cannot hold."), _cells, _count);
            Start();
            WriteRecord(_cells);
        }

        _failed = false;
    }

    /// <summary>Completes the output.</summary>
    public void Dispose()
    {
        if (_disposed)
        {
            return;
        }

        _disposed = true;
        using (_file)
        {
            using (_output)
            {
                if (_failed)
                {
                    return;
                }

                Start();
            }

            _file?.Commit();
        }
    }

    private CsvWriter Open(Stream stream) => CsvWriter.Create(
        stream, new CsvWriterOptions { Separator = _options.Separator, WriteByteOrderMark = _options.HasByteOrderMark }, leaveOpen: true);

    /// <summary>The header waits for the first row, which gives the width of any range that is not a numbered run.</summary>
    private void Start()
    {
        if (!_started && _options.HasHeader)
        {
            WriteRecord([.. _row.Headers.Select(name => _options.EscapeFormulas ? Formulas.Escape(name) : name)]);
        }

        _started = true;
    }

    private void WriteRecord(List<string> cells)
    {
        // Bare separators are a spreadsheet's empty row, which readers skip.
        var isBlank = cells.TrueForAll(cell => cell == "");
        for (var i = 0; i < cells.Count; i++)
        {
            var quote = (isBlank && i == 0) || CouldBeSplit(cells[i], cells.Count);
            _output.WriteField(cells[i], quote ? CsvQuoting.Always : CsvQuoting.WhenNeededOrWhitespace);
        }

        _output.EndRecord();
    }

    /// <summary>Whether a reader that guesses another separator would split the cell. With one column, it guesses a comma.</summary>
    private static bool CouldBeSplit(string cell, int columns) => cell.AsSpan().ContainsAny(columns == 1 ? ",;\t|" : ";\t");
}
