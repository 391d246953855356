namespace Weft.Csv;

/// <summary>Keeps a spreadsheet from running text as a formula, by an apostrophe that reading takes off again.</summary>
internal static class Formulas
{
    public static string Escape(string text) => IsRisky(text) ? "'" + text : text;

    public static string Unescape(string text) => text is ['\'', ..] && IsRisky(text) ? text[1..] : text;

    // Text that already looks escaped is escaped again, so that it comes back as it was.
    private static bool IsRisky(string text) =>
        text.AsSpan().TrimStart("' \n") is ['=' or '+' or '-' or '@' or '\t' or '\r' or '＝' or '＋' or '－' or '＠', ..];
}
