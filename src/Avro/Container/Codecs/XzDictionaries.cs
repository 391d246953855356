using System.Buffers.Binary;
using System.IO.Hashing;

namespace Weft.Avro;

/// <summary>
/// The decompressor allocates whatever dictionary an xz block asks for, up to gigabytes, though it never needs more than the
/// block's own length. This lowers each request to that. Bytes that are cut short throw an index exception.
/// </summary>
internal static class XzDictionaries
{
    private const int StreamHeaderBytes = 12;
    private const int Lzma2Filter = 0x21;

    /// <summary>Rewrites the blocks' headers, and returns the decompressed length. It stops once that is over the limit.</summary>
    public static long Shrink(Span<byte> stream, int limit)
    {
        var checkKind = stream[7] & 0x0F;
        var checkBytes = checkKind == 0 ? 0 : 4 << ((checkKind - 1) / 3);
        var total = 0L;

        // A zero in place of a header's size starts the index, which follows the last block.
        for (var at = StreamHeaderBytes; stream[at] != 0 && total <= limit;)
        {
            var header = stream.Slice(at, (stream[at] + 1) * 4);
            at += header.Length;
            var length = SkipChunks(stream, ref at);
            at = ((at + 3) & ~3) + checkBytes;
            total += length;
            Lower(header, length);
        }

        return total;
    }

    private static long SkipChunks(ReadOnlySpan<byte> stream, ref int at)
    {
        var length = 0L;
        for (int control; (control = stream[at++]) != 0;)
        {
            var size = BinaryPrimitives.ReadUInt16BigEndian(stream[at..]) + 1;
            var isStored = control < 0x80;
            length += isStored ? size : size + ((control & 0x1F) << 16);
            at += isStored ? 2 + size : (control >= 0xC0 ? 5 : 4) + BinaryPrimitives.ReadUInt16BigEndian(stream[(at + 2)..]) + 1;
        }

        return length;
    }

    private static void Lower(Span<byte> header, long length)
    {
        var body = header[..^sizeof(uint)];
        if (Crc32.HashToUInt32(body) != BinaryPrimitives.ReadUInt32LittleEndian(header[body.Length..]))
        {
            throw new InvalidDataException("The checksum of an xz block's header is wrong.");
        }

        // The flags say whether two sizes follow, and how many filters.
        var (flags, at) = (body[1], 2);
        for (var sizes = ((flags >> 6) & 1) + (flags >> 7); sizes > 0; sizes--)
        {
            ReadNumber(body, ref at);
        }

        for (var filters = (flags & 3) + 1; filters > 0; filters--)
        {
            var filter = ReadNumber(body, ref at);
            var properties = checked((int)ReadNumber(body, ref at));
            if (filter == Lzma2Filter)
            {
                body[at] = Math.Min(body[at], SmallestCode(length));
            }

            at += properties;
        }

        BinaryPrimitives.WriteUInt32LittleEndian(header[body.Length..], Crc32.HashToUInt32(body));
    }

    private static byte SmallestCode(long length)
    {
        byte code = 0;
        while ((2L | (code & 1L)) << ((code / 2) + 11) < length)
        {
            code++;
        }

        return code;
    }

    private static long ReadNumber(ReadOnlySpan<byte> bytes, ref int at)
    {
        var value = 0L;
        for (var shift = 0; ; shift += 7)
        {
            value |= (bytes[at] & 0x7FL) << shift;
            if (bytes[at++] < 0x80)
            {
                return value;
            }
        }
    }
}
