using System.Buffers.Binary;
using System.IO.Hashing;
using Snappier;

namespace Weft.Avro;

/// <summary>A raw Snappy block, then the big-endian CRC-32 of the uncompressed bytes.</summary>
internal sealed class SnappyCodec() : BlockCodec("snappy")
{
    // Snappy's densest element gives 64 bytes for 3.
    private const long BestRatio = 22;

    public override ReadOnlySpan<byte> Compress(ReadOnlySpan<byte> records)
    {
        var buffer = Buffer(Snappy.GetMaxCompressedLength(records.Length) + sizeof(uint));
        var length = Snappy.Compress(records, buffer);
        BinaryPrimitives.WriteUInt32BigEndian(buffer.AsSpan(length), Crc32.HashToUInt32(records));
        return buffer.AsSpan(0, length + sizeof(uint));
    }

    protected override ArraySegment<byte> Expand(ArraySegment<byte> stored, int limit)
    {
        var data = stored.AsSpan(..^sizeof(uint));
        var length = Snappy.GetUncompressedLength(data);
        if (length < 0 || length > BestRatio * data.Length)
        {
            throw new InvalidDataException("The length is more than the data can give.");
        }

        var records = new ArraySegment<byte>(length <= limit ? Buffer(length) : throw TooLarge(limit), 0, length);
        return (length == 0 || Snappy.Decompress(data, records) == length)
            && Crc32.HashToUInt32(records) == BinaryPrimitives.ReadUInt32BigEndian(stored.AsSpan(data.Length))
            ? records
            : throw new BlockException("the block does not match its checksum");
    }
}
