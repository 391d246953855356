using SharpCompress.Compressors.Xz;

namespace Weft.Avro;

internal sealed class XzCodec() : BlockCodec("xz")
{
    public override bool CanCompress => false;

    public override ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> records) => throw new NotSupportedException();

    protected override ArraySegment<byte> Expand(ArraySegment<byte> stored, int limit)
    {
        using var source = new XZStream(AsStream(stored));
        return ReadToEnd(source, limit);
    }
}
