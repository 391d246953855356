namespace Weft.Avro;

internal sealed class NullCodec() : BlockCodec("null")
{
    public override ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> records) => records;

    protected override ArraySegment<byte> Expand(ArraySegment<byte> stored, int limit) => stored;
}
