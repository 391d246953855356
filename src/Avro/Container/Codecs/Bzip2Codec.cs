using ICSharpCode.SharpZipLib.BZip2;

namespace Weft.Avro;

internal sealed class Bzip2Codec() : StreamCodec("bzip2")
{
    // The level is the size of the work area, in 100,000 bytes. More than the block needs gains nothing.
    protected override Stream Compressor(Stream target, int length) =>
        new BZip2OutputStream(target, Math.Min(9, 1 + length / 100_000)) { IsStreamOwner = false };

    protected override Stream Decompressor(Stream source) => new BZip2InputStream(source);
}
