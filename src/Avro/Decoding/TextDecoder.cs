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
    private const int Run = 8;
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
                return string.Create(length, bytes, static (text, ascii) => Widen(ascii, text));
            }
        }

        return DecodeAny(bytes[..length]);
    }

    /// <summary>Four runs of eight characters overlap to cover the text, so that its length causes no branch to mispredict.</summary>
    private static void Widen(ReadOnlySpan<byte> ascii, Span<char> text)
    {
        if (text.Length < Run)
        {
            Ascii.ToUtf16(ascii[..text.Length], text, out _);
            return;
        }

        var units = MemoryMarshal.Cast<char, ushort>(text);
        var last = text.Length - Run;
        var step = (last + 2) / 3;
        WidenRun(ascii, units, 0);
        WidenRun(ascii, units, step);
        WidenRun(ascii, units, last - step);
        WidenRun(ascii, units, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WidenRun(ReadOnlySpan<byte> ascii, Span<ushort> units, int at) =>
        Vector128.WidenLower(Vector128.CreateScalar(MemoryMarshal.Read<ulong>(ascii.Slice(at, Run))).AsByte()).CopyTo(units.Slice(at, Run));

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
