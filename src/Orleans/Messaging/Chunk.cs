namespace Weft.Orleans;

/// <summary>
/// Part of a message, small enough for Orleans to carry. Chunks are numbered along their link, since Orleans keeps no order and a call
/// that is repeated may arrive twice.
/// </summary>
[GenerateSerializer, Immutable]
internal sealed record Chunk(long Number, ReadOnlyMemory<byte> Bytes, bool EndsMessage)
{
    public const int MaxBytes = 256 << 10;

    public static Chunk[] Cut(byte[] message, ref long next)
    {
        var chunks = new Chunk[((message.Length - 1) / MaxBytes) + 1];
        for (var i = 0; i < chunks.Length; i++)
        {
            var rest = message.AsMemory(i * MaxBytes);
            chunks[i] = new(next++, rest[..Math.Min(rest.Length, MaxBytes)], i == chunks.Length - 1);
        }

        return chunks;
    }
}
