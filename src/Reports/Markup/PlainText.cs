using System.Buffers;
using System.Globalization;
using System.Text;

namespace Weft.Reports;

/// <summary>Makes any string fit to be shown. Widths are estimated in columns, since the reader's fonts are unknown.</summary>
internal static class PlainText
{
    /// <summary>Spells out what is invisible or invalid, and drops the middle of a long text, as names often differ at the end.</summary>
    public static string Fit(string text, int columns)
    {
        // Twice the columns at each end always fill them, whatever they hold.
        var keep = (2 * columns) + 2;
        var runes = Visible(text.Length > 2 * keep ? string.Concat(text.AsSpan(0, keep), text.AsSpan(text.Length - keep)) : text);
        if (runes.Sum(WidthOf) <= columns)
        {
            return string.Concat(runes);
        }

        var tail = (columns - 1) / 3;
        return $"{string.Concat(Within(runes, columns - 1 - tail))}…{string.Concat(Within(Enumerable.Reverse(runes), tail).Reverse())}";
    }

    public static double Width(string text, int most) => Fit(text, most).EnumerateRunes().Sum(WidthOf);

    private static double WidthOf(Rune rune) => rune.Value switch
    {
        (>= 0x2E80 and < 0xFB00) or >= 0xFDF0 => 2,
        'W' or 'M' or '@' => 1.6,
        _ => Rune.IsUpper(rune) ? 1.15 : 1,
    };

    private static IEnumerable<Rune> Within(IEnumerable<Rune> runes, double columns) =>
        runes.TakeWhile(rune => (columns -= WidthOf(rune)) >= 0);

    private static List<Rune> Visible(ReadOnlySpan<char> text)
    {
        List<Rune> runes = [];
        for (int length; !text.IsEmpty; text = text[length..])
        {
            if (Rune.DecodeFromUtf16(text, out var rune, out length) == OperationStatus.Done && !IsHidden(rune))
            {
                runes.Add(rune);
                continue;
            }

            foreach (var unit in text[..length])
            {
                runes.AddRange((unit switch { '\n' => @"\n", '\r' => @"\r", '\t' => @"\t", _ => $@"\u{(int)unit:X4}" }).EnumerateRunes());
            }
        }

        return runes;
    }

    // Joiners stay, because Persian and emoji are spelt with them.
    private static bool IsHidden(Rune rune) => (rune.Value & 0xFFFE) == 0xFFFE || rune.Value is >= 0xFDD0 and <= 0xFDEF
        || (rune.Value is not (0x200C or 0x200D) && Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator);
}
