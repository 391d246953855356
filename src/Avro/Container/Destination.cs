using System.Collections.Concurrent;

namespace Weft.Avro;

/// <summary>The file or stream that a writer writes to. A file has one writer at a time, and any number of readers.</summary>
internal sealed class Destination : IDisposable
{
    // Windows keeps a second writer out by itself. Linux's locks do so only between processes.
    private static readonly ConcurrentDictionary<string, bool> OpenPaths = new();

    private readonly string? _path;

    public Destination(ContainerPath path)
    {
        (Name, _path) = (path.Given, path.Full);
        if (!OpenPaths.TryAdd(_path, true))
        {
            throw new AvroException(Name, "another writer has the file open. Dispose of that one first");
        }

        try
        {
            var file = new FileStream(_path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
            Stream = file;
            if (OperatingSystem.IsLinux() && file.CanSeek)
            {
                file.Lock(0, 0);
            }

            HasContent = file.CanSeek && file.Length > 0;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Destination(Stream stream, string name)
    {
        (Name, Stream) = (name, stream.CanWrite ? stream : throw new ArgumentException("The stream cannot be written.", nameof(stream)));
        if (!stream.CanSeek || stream.Length == 0)
        {
            return;
        }

        if (!stream.CanRead)
        {
            throw new ArgumentException("The stream is not empty, and appending to it needs it to be readable too.", nameof(stream));
        }

        // What lies before the position and is no Avro file is the caller's own, and a new file follows it.
        var position = stream.Position;
        Span<byte> magic = stackalloc byte[Header.Magic.Length];
        stream.Position = 0;
        HasContent = magic[..new FrameInput(stream).ReadUpTo(magic)].SequenceEqual(Header.Magic);
        Start = HasContent ? 0 : position;
        HasContent |= position < stream.Length;
        stream.Position = Start;
    }

    public string Name { get; }

    public Stream Stream { get; }

    /// <summary>Where in the stream the Avro file starts.</summary>
    public long Start { get; }

    public bool HasContent { get; }

    public void Flush()
    {
        if (Stream is FileStream file)
        {
            file.Flush(flushToDisk: true);
        }
        else
        {
            Stream.Flush();
        }
    }

    public Stream Rewind()
    {
        Stream.Position = Stream is { CanRead: true, CanSeek: true }
            ? Start
            : throw new InvalidOperationException("The stream cannot be read back: it is closed, or cannot both read and seek.");
        return Stream;
    }

    public void Dispose()
    {
        if (_path is not null)
        {
            Stream?.Dispose();
            OpenPaths.TryRemove(_path, out _);
        }
    }
}
