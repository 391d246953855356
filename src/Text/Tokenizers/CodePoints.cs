using System.Globalization;
using System.Runtime.CompilerServices;

namespace Weft.Text;

/// <summary>Reads UTF-16 by code point. A lone surrogate is a code point of its own, of no letter's category.</summary>
internal static class CodePoints
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int At(ReadOnlySpan<char> text, int index)
    {
        var first = text[index];
        return char.IsHighSurrogate(first) && index + 1 < text.Length && char.IsLowSurrogate(text[index + 1])
            ? char.ConvertToUtf32(first, text[index + 1])
            : first;
    }

    public static int Width(int codePoint) => codePoint > char.MaxValue ? 2 : 1;

    public static UnicodeCategory Category(int codePoint) => CharUnicodeInfo.GetUnicodeCategory(codePoint);

    public static bool IsLetterOrDigit(int codePoint) =>
        Category(codePoint) is <= UnicodeCategory.OtherLetter or UnicodeCategory.DecimalDigitNumber;

    public static bool IsMark(int codePoint) =>
        codePoint >= 0x300 && Category(codePoint) is >= UnicodeCategory.NonSpacingMark and <= UnicodeCategory.EnclosingMark;

    /// <summary>Where the code point at <paramref name="index"/> ends, with the combining marks that follow it.</summary>
    public static int EndWithMarks(ReadOnlySpan<char> text, int index)
    {
        do
        {
            index += Width(At(text, index));
        }
        while (index < text.Length && IsMark(At(text, index)));
        return index;
    }
}
