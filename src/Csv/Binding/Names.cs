using System.Globalization;
using System.Text;

namespace Weft.Csv;

/// <summary>How headers are compared with the names of fields, and shown in messages.</summary>
internal static class Names
{
    private const int MostListed = 40;
    private const int LongestCompared = 100;

    /// <summary>What is left of a name without its case and separators. Signs such as % and # stay: they tell columns apart.</summary>
    public static string Key(string name)
    {
        var key = string.Concat(name.Where(c => !char.IsWhiteSpace(c) && !"_-./\\:()[]?'\"\uFEFF\u200B".Contains(c))).ToUpperInvariant();
        return Ascii.IsValid(key) || key.Any(c => char.IsSurrogate(c) || c >= '\uFFFE') ? key : key.Normalize();
    }

    public static string Of<T>(Field<T> field) => field.StoredName ?? field.Name;

    public static (string First, string Last)? RangeOf<T>(Field<T> field, string prefix) =>
        field.Range is var (first, last) ? (prefix + first, prefix + last) : null;

    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(CsvException.Quote))
        + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");

    /// <summary>The candidate that is fewest edits from <paramref name="name"/>, unless none is like it.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        var key = Key(name);
        return (from candidate in candidates
                let other = Key(candidate)
                where other.Length is > 0 and <= LongestCompared
                let distance = EditDistance(key, other)
                where distance <= (Math.Max(key.Length, other.Length) + 1) / 2 || other.Contains(key, StringComparison.Ordinal)
                orderby distance
                select candidate).FirstOrDefault();
    }

    /// <summary>The names from f1 to f9, or null if the two are not the ends of a numbered run.</summary>
    public static string[]? Run(string first, string last)
    {
        var stem = first.AsSpan().TrimEnd("0123456789").ToString();
        return last.StartsWith(stem, StringComparison.Ordinal)
            && int.TryParse(first.AsSpan(stem.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var from)
            && int.TryParse(last.AsSpan(stem.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var to)
            && to - from is >= 0 and < 1_000_000
            ? [.. Enumerable.Range(from, to - from + 1)
                .Select(i => stem + i.ToString(CultureInfo.InvariantCulture).PadLeft(first.Length - stem.Length, '0'))]
            : null;
    }

    private static int EditDistance(string a, string b)
    {
        int[] costs = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (var letter in a)
        {
            var diagonal = costs[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, costs[j]) = (costs[j], Math.Min(Math.Min(costs[j], costs[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1)));
            }
        }

        return costs[^1];
    }
}
