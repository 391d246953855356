using System.Text;

namespace Weft.Text;

/// <summary>
/// Normalization by UAX #15. <see cref="string.Normalize()"/> cannot serve: it does nothing under invariant globalization, and throws at
/// half a surrogate pair. Lists hold code points with their combining class in the highest byte.
/// </summary>
internal static class UnicodeForms
{
    private const int ClassShift = 24;
    private const int MostMarksToInsert = 32;
    private const uint FirstSyllable = 0xAC00, FirstLead = 0x1100, FirstVowel = 0x1161, BeforeFirstTail = 0x11A7;
    private const uint Leads = 19, Vowels = 21, Tails = 28, Syllables = Leads * Vowels * Tails;

    private static readonly Dictionary<uint, uint> Classes =
        Rows(TokenizerTables.CombiningClassPairs, 2).ToDictionary(r => r[0], r => r[1]);

    private static readonly Dictionary<uint, uint[]> Canonical =
        Rows(TokenizerTables.DecompositionTriples, 3).ToDictionary(row => row[0], row => row[2] == 0 ? row[1..2] : row[1..]);

    private static readonly Dictionary<uint, uint[]> Compatible = Rows(TokenizerTables.CompatibilityPairs, 2)
        .GroupBy(row => row[0], row => row[1]).ToDictionary(parts => parts.Key, parts => parts.ToArray());

    private static readonly Dictionary<(uint, uint), uint> Composites = Canonical
        .ExceptBy(Rows(TokenizerTables.CompositionExclusions, 1).Select(row => row[0]), entry => entry.Key)
        .ToDictionary(entry => (entry.Value[0], WithClass(entry.Value[1])), entry => entry.Key);

    /// <param name="text">Any text.</param>
    /// <param name="form">The form to bring it into.</param>
    /// <param name="stripAccents">Whether to drop what has a combining class.</param>
    public static string Normalize(string text, NormalizationForm form, bool stripAccents)
    {
        var points = new PooledList<uint>([]);
        for (var i = 0; i < text.Length;)
        {
            var point = CodePoints.At(text, i);
            Decompose((uint)point, form is NormalizationForm.FormKC or NormalizationForm.FormKD, stripAccents, ref points);
            i += CodePoints.Width(point);
        }

        var decomposed = points.Span;
        OrderMarks(decomposed);
        using var result = new PooledList<char>([]);
        foreach (var point in form is NormalizationForm.FormC or NormalizationForm.FormKC ? Compose(decomposed) : decomposed)
        {
            if (Rune.TryCreate(point & ((1 << ClassShift) - 1), out var rune))
            {
                rune.EncodeToUtf16(result.Extend(rune.Utf16SequenceLength));
            }
            else
            {
                result.Add((char)point);
            }
        }

        points.Dispose();
        return result.Span.SequenceEqual(text) ? text : new string(result.Span);
    }

    private static IEnumerable<uint[]> Rows(ReadOnlySpan<int> table, int width) =>
        table.ToArray().Select(value => (uint)value).Chunk(width);

    private static uint WithClass(uint point) => Classes.TryGetValue(point, out var found) ? point | (found << ClassShift) : point;

    private static int ClassOf(uint point) => (int)(point >> ClassShift);

    private static void Decompose(uint point, bool compatibly, bool stripAccents, ref PooledList<uint> points)
    {
        if (point < 0x80)
        {
            points.Add(point);
        }
        else if (point - FirstSyllable is < Syllables and var number)
        {
            points.Add(FirstLead + (number / (Vowels * Tails)));
            points.Add(FirstVowel + (number / Tails % Vowels));
            if (number % Tails != 0)
            {
                points.Add(BeforeFirstTail + (number % Tails));
            }
        }
        else if (Canonical.TryGetValue(point, out var parts) || (compatibly && Compatible.TryGetValue(point, out parts)))
        {
            foreach (var part in parts)
            {
                Decompose(part, compatibly, stripAccents, ref points);
            }
        }
        else if (WithClass(point) is var classed && !(stripAccents && ClassOf(classed) != 0))
        {
            points.Add(classed);
        }
    }

    private static void OrderMarks(Span<uint> points)
    {
        while (points.IndexOfAnyInRange(1u << ClassShift, uint.MaxValue) is >= 0 and var start)
        {
            points = points[start..];
            var marks = points.IndexOfAnyInRange(0u, (1u << ClassShift) - 1) is >= 0 and var end ? points[..end] : points;
            points = points[marks.Length..];
            if (marks.Length > MostMarksToInsert)
            {
                // Grouping keeps the order within a class, and the time linear.
                marks.ToArray().GroupBy(ClassOf).OrderBy(group => group.Key).SelectMany(group => group).ToArray().CopyTo(marks);
                continue;
            }

            for (var next = 1; next < marks.Length; next++)
            {
                for (var i = next; i > 0 && ClassOf(marks[i - 1]) > ClassOf(marks[i]); i--)
                {
                    (marks[i - 1], marks[i]) = (marks[i], marks[i - 1]);
                }
            }
        }
    }

    private static Span<uint> Compose(Span<uint> points)
    {
        var (count, starter) = (0, -1);
        foreach (var point in points)
        {
            var reachesStarter = starter >= 0 && (starter == count - 1 || ClassOf(points[count - 1]) < ClassOf(point));
            if (reachesStarter && Composite(points[starter], point) is > 0 and var composite)
            {
                points[starter] = composite;
                continue;
            }

            starter = ClassOf(point) == 0 ? count : starter;
            points[count++] = point;
        }

        return points[..count];
    }

    private static uint Composite(uint first, uint second) =>
        second < 0x80 ? 0
        : first - FirstLead < Leads && second - FirstVowel < Vowels
            ? FirstSyllable + ((((first - FirstLead) * Vowels) + second - FirstVowel) * Tails)
        : first - FirstSyllable < Syllables && (first - FirstSyllable) % Tails == 0 && second - BeforeFirstTail is > 0 and < Tails
            ? first + second - BeforeFirstTail
        : Composites.GetValueOrDefault((first, second));
}
