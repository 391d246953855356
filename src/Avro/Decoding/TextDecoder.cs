using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.Unicode;

namespace Weft.Avro;

/// <summary>Turns UTF-8 into strings. Most are short, and for those the library's setup would cost more than the work.</summary>
internal struct TextDecoder
{
    private const int ShortLength = 32;
    private const int ScratchLength = 128;

    private Scratch _chars;

    /// <param name="bytes">The text, and whatever follows it in memory.</param>
    /// <param name="length">The length of the text.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string Decode(ReadOnlySpan<byte> bytes, int length)
    {
        if (length <= ShortLength && bytes.Length >= ShortLength)
        {
            var (first, second) = (Vector128.Create(bytes), Vector128.Create(bytes[16..]));
            if (BitOperations.TrailingZeroCount(first.ExtractMostSignificantBits() | (second.ExtractMostSignificantBits() << 16)) >= length)
            {
                var wide = MemoryMarshal.Cast<char, ushort>((Span<char>)_chars);
                Vector128.WidenLower(first).CopyTo(wide);
                Vector128.WidenUpper(first).CopyTo(wide[8..]);
                Vector128.WidenLower(second).CopyTo(wide[16..]);
                Vector128.WidenUpper(second).CopyTo(wide[24..]);
                return new string(_chars[..length]);
            }
        }

        return DecodeAny(bytes[..length]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private string DecodeAny(ReadOnlySpan<byte> bytes) =>
        bytes.Length <= ScratchLength
        && Utf8.ToUtf16(bytes, _chars, out _, out var length, replaceInvalidSequences: false) == OperationStatus.Done
            ? new string(_chars[..length])
            : Ascii.IsValid(bytes) ? Encoding.Latin1.GetString(bytes)
            : Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes)
            : throw new DatumException("the text is not valid UTF-8. Read the field as byte[] to get at it.");

    [InlineArray(ScratchLength)]
    private struct Scratch
    {
        private char _first;
    }
}
