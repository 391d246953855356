namespace Weft.Avro;

/// <summary>A codec whose library works through streams.</summary>
internal abstract class StreamCodec(string name) : BlockCodec(name)
{
    private readonly MemoryStream _compressed = new();

    public override ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> records)
    {
        _compressed.SetLength(0);
        using (var compressor = Compressor(_compressed, records.Length))
        {
            compressor.Write(records);
        }

        return _compressed.GetBuffer().AsSpan(0, (int)_compressed.Length);
    }

    public override void Dispose()
    {
        _compressed.Dispose();
        base.Dispose();
    }

    /// <summary>A stream that leaves its target open.</summary>
    protected abstract Stream Compressor(Stream target, int length);

    protected abstract Stream Decompressor(Stream source);

    protected override ArraySegment<byte> Expand(ArraySegment<byte> stored, int limit)
    {
        using var source = Decompressor(AsStream(stored));
        return ReadToEnd(source, limit);
    }
}
