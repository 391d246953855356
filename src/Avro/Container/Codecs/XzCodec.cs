using SharpCompress.Compressors.Xz;

namespace Weft.Avro;

internal sealed class XzCodec() : BlockCodec("xz")
{
    public override bool CanCompress => false;

    public override ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> records) => throw new NotSupportedException();

    protected override ArraySegment<byte> Expand(ArraySegment<byte> stored, int limit)
    {
        var bytes = stored.ToArray();
        if (XzDictionaries.Shrink(bytes, limit) > limit)
        {
            throw TooLarge(limit);
        }

        using var source = new XZStream(AsStream(bytes));
        return ReadToEnd(source, limit);
    }
}
