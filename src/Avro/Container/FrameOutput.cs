namespace Weft.Avro;

/// <summary>Writes what <see cref="FrameInput"/> reads.</summary>
internal static class FrameOutput
{
    public static void WriteLong(this Stream stream, long value)
    {
        var bits = (ulong)((value << 1) ^ (value >> 63));
        for (; bits >= 0x80; bits >>= 7)
        {
            stream.WriteByte((byte)(bits | 0x80));
        }

        stream.WriteByte((byte)bits);
    }

    public static void WriteSized(this Stream stream, ReadOnlySpan<byte> bytes)
    {
        stream.WriteLong(bytes.Length);
        stream.Write(bytes);
    }

    public static void WriteBlock(this Stream stream, int count, ReadOnlySpan<byte> stored, ReadOnlySpan<byte> sync)
    {
        stream.WriteLong(count);
        stream.WriteSized(stored);
        stream.Write(sync);
    }
}
