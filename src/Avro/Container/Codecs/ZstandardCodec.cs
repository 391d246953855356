using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Weft.Avro;

internal sealed class ZstandardCodec() : BlockCodec("zstandard")
{
    private Compressor? _compressor;
    private Decompressor? _decompressor;

    public override ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> records)
    {
        if (_compressor is null)
        {
            _compressor = new(level: 3);
            _compressor.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        }

        var buffer = Buffer(Compressor.GetCompressBound(records.Length));
        return buffer.AsSpan(0, _compressor.Wrap(records, buffer.AsSpan()));
    }

    public override void Dispose()
    {
        _compressor?.Dispose();
        _decompressor?.Dispose();
        base.Dispose();
    }

    protected override ArraySegment<byte> Expand(ArraySegment<byte> stored, int limit)
    {
        // A frame need not state its size. Decompressing in one call needs no window, whose size the data would choose.
        _decompressor ??= new();
        for (var size = 4L * stored.Count + 4096; ;)
        {
            var buffer = Buffer((int)Math.Min(size, limit));
            if (_decompressor.TryUnwrap(stored.AsSpan(), buffer.AsSpan(), out var length))
            {
                return new(buffer, 0, length);
            }

            size = buffer.Length < limit ? 4L * buffer.Length : throw TooLarge(limit);
        }
    }
}
