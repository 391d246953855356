using System.IO.Compression;

namespace Weft.Avro;

/// <summary>RFC 1951, without zlib's header and checksum.</summary>
internal sealed class DeflateCodec() : StreamCodec("deflate")
{
    // Given no bytes, DeflateStream may write none, where other libraries expect an empty final block.
    public override ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> records) => records.IsEmpty ? [3, 0] : base.Compress(records);

    protected override Stream Compressor(Stream target, int length) => new DeflateStream(target, CompressionLevel.Optimal, leaveOpen: true);

    protected override Stream Decompressor(Stream source) => new DeflateStream(source, CompressionMode.Decompress);
}
