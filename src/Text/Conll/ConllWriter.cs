namespace Weft.Text;

/// <summary>Writes sentences that <see cref="ConllReader{T}"/> reads back: a column for each list of strings, in UTF-8.</summary>
/// <remarks>Disposing of the writer completes the output. One thread at a time may use it.</remarks>
public sealed class ConllWriter<T> : IDisposable
    where T : IStruct<T>
{
    private readonly ConllFormatter<T> _formatter;
    private readonly AtomicFile? _file;
    private readonly Stream _output;
    private bool _isIncomplete;
    private bool _isClosed;

    /// <summary>Writes a file, which takes the place of any earlier one when the writer is disposed, unless a write has failed.</summary>
    public ConllWriter(string path, ConllSeparator separator = ConllSeparator.Tab)
    {
        _formatter = new(separator);
        _file = new AtomicFile(path);
        _output = _file.Stream;
    }

    /// <summary>Writes to a stream, and leaves it open.</summary>
    public ConllWriter(Stream stream, ConllSeparator separator = ConllSeparator.Tab)
    {
        ArgumentNullException.ThrowIfNull(stream);
        _formatter = new(separator);
        _output = stream.CanWrite ? stream : throw new ArgumentException("The stream cannot be written.", nameof(stream));
    }

    /// <summary>Writes one sentence.</summary>
    public void Write(T sentence) => WriteAll([sentence]);

    /// <summary>Writes sentences as they come.</summary>
    public void WriteAll(IEnumerable<T> sentences)
    {
        ObjectDisposedException.ThrowIf(_isClosed, this);
        if (_isIncomplete)
        {
            throw new InvalidOperationException("An earlier write failed, so sentences are missing. Start again with a new writer.");
        }

        _isIncomplete = true;
        ArgumentNullException.ThrowIfNull(sentences);
        foreach (var sentence in sentences)
        {
            _output.Write(_formatter.Format(sentence));
        }

        _isIncomplete = false;
    }

    /// <summary>Completes the output.</summary>
    public void Dispose()
    {
        using var file = _file;
        var completes = !_isClosed && !_isIncomplete;
        _isClosed = true;
        if (completes)
        {
            _output.Flush();
            file?.Commit();
        }
    }
}
