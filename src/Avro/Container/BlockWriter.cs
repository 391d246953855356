namespace Weft.Avro;

/// <summary>Adds whole blocks to a new file or to a sound one. Each goes out in one write, and none follows a write that failed.</summary>
internal sealed class BlockWriter : IDisposable
{
    private const string NoSchema = "\"null\"";

    private readonly AvroWriteOptions _options;
    private readonly long? _declaredCount;
    private readonly MemoryStream _frame = new();
    private Header? _header;
    private BlockCodec? _codec;
    private bool _hasBlocks;

    private BlockWriter(Destination destination, long? declaredCount, AvroWriteOptions options) =>
        (Destination, _declaredCount, _options) = (destination, declaredCount, options);

    public Destination Destination { get; }

    public bool IsBroken { get; private set; }

    private Stream Stream => Destination.Stream;

    /// <summary>Takes over the destination. Without a schema, <see cref="Begin"/> has to come before the first block.</summary>
    public static BlockWriter Open(Destination destination, string? schemaJson, long? declaredCount, AvroWriteOptions options)
    {
        var writer = new BlockWriter(destination, declaredCount, options);
        try
        {
            if (declaredCount is not null && !destination.Stream.CanSeek)
            {
                throw writer.Refusal("a count can be declared only where the writer can seek, since it confirms the count at the end");
            }

            if (destination.HasContent)
            {
                writer.FindEnd();
            }

            if (schemaJson is not null)
            {
                writer.Begin(schemaJson);
            }

            return writer;
        }
        catch
        {
            writer.Dispose();
            throw;
        }
    }

    /// <summary>Writes the header, or checks that the one already there has this schema.</summary>
    public void Begin(string schemaJson)
    {
        if (_header is { SchemaJson: NoSchema } && !_hasBlocks)
        {
            // A generic writer that was given no records left the schema open.
            Stream.SetLength(Destination.Start);
            Stream.Position = Destination.Start;
            _header = null;
        }

        if (_header is null)
        {
            _codec ??= BlockCodec.Of(_options.Codec);
            var header = Header.Create(schemaJson, _codec.Name, _declaredCount);
            header.WriteTo(_frame);
            SendFrame();
            _header = header;
        }
        else if (!_header.ParseSchema(Destination.Name).IsSameAs(AvroType.Parse(schemaJson)))
        {
            throw Refusal(
                $"the file has another schema, so nothing was appended. Write to a new file. It has {Shown(_header.SchemaJson)}, "
                + $"and the records have {Shown(schemaJson)}");
        }

        static string Shown(string json) => json.Length > 500 ? $"{json[..500]}..." : json;
    }

    public void Write(int count, ReadOnlySpan<byte> records)
    {
        if (count == 0)
        {
            return;
        }

        var limits = _options.Limits;
        CheckSize(records.Length, limits.MaxDecompressedBytes, nameof(limits.MaxDecompressedBytes));
        var stored = _codec!.Compress(records);
        CheckSize(stored.Length, limits.MaxBlockBytes, nameof(limits.MaxBlockBytes));
        _frame.WriteBlock(count, stored, _header!.Sync);
        SendFrame();

        static void CheckSize(int size, int limit, string option)
        {
            if (size > limit)
            {
                throw BlockException.Over($"its block would take {size} bytes, over", limit, $"{option} in AvroWriteOptions.Limits");
            }
        }
    }

    public void Flush() => Destination.Flush();

    public void Complete(bool confirmCount)
    {
        if (_header is null)
        {
            Begin(NoSchema);
        }

        if (confirmCount)
        {
            // The records reach the disk before the count that vouches for them.
            Flush();
            Header.ConfirmCount(Stream, Destination.Start);
            Flush();
        }
    }

    public void ThrowIfBroken()
    {
        if (IsBroken)
        {
            throw new InvalidOperationException($"A block could not be written to {Destination.Name}, so nothing can follow it.");
        }
    }

    public void Dispose()
    {
        _codec?.Dispose();
        _frame.Dispose();
        Destination.Dispose();
    }

    private void FindEnd()
    {
        if (_declaredCount is not null)
        {
            throw Refusal("a count cannot be declared when appending, and the file exists. Leave the count out, or write to a new file");
        }

        // The buffer is not disposed of, since that would close the stream.
        var blocks = new BlockReader(new BufferedStream(Stream), Destination.Name, _options.Limits);
        _header = blocks.Header;
        if (_header.StatedCount is { } count)
        {
            throw Refusal($"the header states that there are {count} records, so none can be appended. Write to a new file");
        }

        _codec = BlockCodec.Named(_header.CodecName, Destination.Name);
        if (!_codec.CanCompress)
        {
            throw Refusal($"{_codec.Name} can be read but not written, so nothing can be appended. Write to a new file");
        }

        _hasBlocks = blocks.SkipToEnd() > 0;
        Stream.Position = Destination.Start + blocks.Offset;
    }

    private void SendFrame()
    {
        IsBroken = true;

        // Locks are advisory, so another program may have written here.
        if (Stream is FileStream { CanSeek: true } && _header is not null && Stream.Length > Stream.Position)
        {
            throw Refusal("something else has written to the file since it was opened, and going on would overwrite that");
        }

        Stream.Write(_frame.GetBuffer(), 0, (int)_frame.Length);
        Stream.Flush();
        _frame.SetLength(0);
        IsBroken = false;
    }

    private AvroException Refusal(string problem) => new(Destination.Name, problem);
}
