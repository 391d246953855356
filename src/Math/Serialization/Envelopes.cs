using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.Protobuf;

namespace Weft.Numerics;

/// <summary>What everything serialized has in common: the version, and raw arrays of numbers.</summary>
internal static class Envelopes
{
    private const uint Version = 1;

    public static byte[] Seal(Stored.Envelope envelope)
    {
        envelope.Version = Version;
        return envelope.CalculateSize() is >= 0 and var size && size <= Array.MaxLength ? envelope.ToByteArray() : throw TooLarge();
    }

    public static Stored.Envelope Open(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return Stored.Envelope.Parser.ParseFrom(bytes) switch
            {
                { Version: 0 } => throw Damaged("it has no version, so it is cut short or something else"),
                { Version: > Version and var newer } => throw new InvalidDataException(
                    $"The tensor has format version {newer}, and this Weft reads up to {Version}. Use a newer Weft."),
                var envelope => envelope,
            };
        }
        catch (InvalidProtocolBufferException error)
        {
            throw Damaged("it is not valid protobuf", error);
        }
    }

    public static InvalidDataException Damaged(string reason, Exception? cause = null) =>
        new($"The serialized tensor is damaged: {reason.TrimEnd('.')}.", cause);

    public static ByteString Pack<T>(ReadOnlySpan<T> values)
        where T : unmanaged => (long)values.Length * Unsafe.SizeOf<T>() > Array.MaxLength ? throw TooLarge()
        : BitConverter.IsLittleEndian ? ByteString.CopyFrom(MemoryMarshal.AsBytes(values))
        : throw BigEndian();

    public static T[] Unpack<T>(ByteString bytes)
        where T : unmanaged => bytes.Length % Unsafe.SizeOf<T>() != 0 ? throw Damaged("an array ends in the middle of a number")
        : BitConverter.IsLittleEndian ? MemoryMarshal.Cast<byte, T>(bytes.Span).ToArray()
        : throw BigEndian();

    private static InvalidOperationException TooLarge() => new("The tensor cannot be serialized: protobuf holds at most 2 GB.");

    private static PlatformNotSupportedException BigEndian() => new("Tensors are serialized on little-endian processors only.");
}
