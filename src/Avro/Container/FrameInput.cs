namespace Weft.Avro;

/// <summary>The numbers and runs of bytes that frame a file, with the offset that has been reached.</summary>
internal sealed class FrameInput(Stream stream)
{
    private const int Step = 64 << 10;

    private byte[] _buffer = [];

    public long Offset { get; private set; }

    public void Seek(long offset)
    {
        stream.Seek(offset - Offset, SeekOrigin.Current);
        Offset = offset;
    }

    public long ReadLong() => TryReadLong() ?? throw CutOff();

    /// <summary>Null at the end of the file.</summary>
    public long? TryReadLong()
    {
        var bits = 0UL;
        for (var shift = 0; ; shift += 7)
        {
            var next = stream.ReadByte();
            if (next < 0)
            {
                return shift == 0 ? null : throw CutOff();
            }

            Offset++;
            bits |= shift < 63 || next <= 1 ? (ulong)(next & 0x7F) << shift : throw new BlockException("a number has more than 64 bits");
            if (next < 0x80)
            {
                return (long)(bits >> 1) ^ -(long)(bits & 1);
            }
        }
    }

    /// <summary>Fills as much of the span as the file has left.</summary>
    public int ReadUpTo(Span<byte> bytes)
    {
        var count = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        Offset += count;
        return count;
    }

    public void Fill(Span<byte> bytes)
    {
        if (ReadUpTo(bytes) < bytes.Length)
        {
            throw CutOff();
        }
    }

    /// <summary>Bytes that last until the next call. The buffer grows as they arrive, so a false length costs no memory.</summary>
    public ArraySegment<byte> Read(int length)
    {
        for (var filled = 0; filled < length;)
        {
            if (filled == _buffer.Length)
            {
                Array.Resize(ref _buffer, (int)Math.Min(Math.Max(Step, 2L * filled), Math.Min(length + length / 4L, Array.MaxLength)));
            }

            var end = Math.Min(length, _buffer.Length);
            Fill(_buffer.AsSpan(filled..end));
            filled = end;
        }

        return new(_buffer, 0, length);
    }

    public void Skip(int length)
    {
        if (length > Step / 16 && stream.CanSeek)
        {
            Seek(length <= stream.Length - stream.Position ? Offset + length : throw CutOff());
            return;
        }

        for (; length > 0; length -= Step)
        {
            Read(Math.Min(length, Step));
        }
    }

    private static BlockException CutOff() => new("the file is cut off, as when its writer is killed or a copy is incomplete");
}
