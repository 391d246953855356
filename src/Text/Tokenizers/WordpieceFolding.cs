using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Weft.Text;

/// <summary>
/// Lower-cases and strips accents one character at a time, so that offsets survive. It has its own tables, because
/// <see cref="string.Normalize()"/> depends on the machine's ICU. A result is up to three code points, the first in the lowest bits.
/// </summary>
internal readonly struct WordpieceFolding(bool lowerCase, bool stripAccents)
{
    public const int MaxCodePoints = 3;
    public const int Bits = 21;
    public const ulong Mask = (1 << Bits) - 1;

    private const int FirstSyllable = 0xAC00;
    private const int LastSyllable = 0xD7A3;

    private static readonly Dictionary<int, int> Lower =
        TokenizerTables.LowerCasePairs.ToArray().Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);

    private static readonly Dictionary<int, ulong> Stripped = StripAll();

    /// <summary>Folds the character at <paramref name="index"/> and moves past it. Zero means that nothing is left of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read(ReadOnlySpan<char> text, ref int index)
    {
        var first = text[index];
        if (char.IsAscii(first))
        {
            index++;
            return lowerCase && char.IsAsciiLetterUpper(first) ? first | 0x20u : first;
        }

        var codePoint = CodePoints.At(text, index);
        var folded = Fold(codePoint, text, index);
        index += CodePoints.Width(codePoint);
        return folded;
    }

    private static Dictionary<int, ulong> StripAll()
    {
        var parts = TokenizerTables.DecompositionTriples.ToArray().Chunk(3).ToDictionary(triple => triple[0], triple => triple[1..]);
        IEnumerable<int> Strip(int point) =>
            parts.TryGetValue(point, out var pair) ? pair.SelectMany(Strip) : point == 0 || IsAccent(point) ? [] : [point];
        return parts.Keys.ToDictionary(
            point => point, point => Strip(point).Reverse().Aggregate(0UL, (rest, part) => (rest << Bits) | (uint)part));
    }

    private static bool IsAccent(int codePoint) => CodePoints.Category(codePoint) == UnicodeCategory.NonSpacingMark;

    private static ulong Jamo(int syllable)
    {
        var number = (ulong)(syllable - FirstSyllable);
        var (lead, vowel, tail) = (number / (21 * 28), number / 28 % 21, number % 28);
        return (0x1100 + lead) | ((0x1161 + vowel) << Bits) | (tail == 0 ? 0 : (0x11A7 + tail) << (2 * Bits));
    }

    /// <summary>Whether the nearest character at one end of the text, other than those that casing ignores, has a case.</summary>
    private static bool MeetsCased(ReadOnlySpan<char> text, bool backwards)
    {
        while (!text.IsEmpty)
        {
            _ = backwards ? Rune.DecodeLastFromUtf16(text, out var rune, out var width) : Rune.DecodeFromUtf16(text, out rune, out width);
            var category = Rune.GetUnicodeCategory(rune);
            if (category is not (UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format
                    or UnicodeCategory.ModifierLetter or UnicodeCategory.ModifierSymbol)
                && WordBoundaries.ClassOf(rune.Value) is not (WordBreak.MidLetter or WordBreak.MidNumLet or WordBreak.SingleQuote))
            {
                return category <= UnicodeCategory.TitlecaseLetter;
            }

            text = backwards ? text[..^width] : text[width..];
        }

        return false;
    }

    private ulong Fold(int codePoint, ReadOnlySpan<char> text, int index)
    {
        if (lowerCase && Lower.TryGetValue(codePoint, out var lower))
        {
            // The two places where Unicode's full lower case is not the simple one.
            if (codePoint == 'İ' && !stripAccents)
            {
                return 'i' | (0x307UL << Bits);
            }

            var isFinalSigma = codePoint == 'Σ' && MeetsCased(text[..index], backwards: true)
                && !MeetsCased(text[(index + 1)..], backwards: false);
            codePoint = isFinalSigma ? 'ς' : lower;
        }

        return !stripAccents ? (ulong)codePoint
            : codePoint is >= FirstSyllable and <= LastSyllable ? Jamo(codePoint)
            : Stripped.TryGetValue(codePoint, out var stripped) ? stripped
            : IsAccent(codePoint) ? 0 : (ulong)codePoint;
    }
}
