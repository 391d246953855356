namespace Weft.Text;

/// <summary>Decides which column fills which field.</summary>
internal static class ConllColumns
{
    private static readonly string[][] ConllUNames =
    [
        ["id"], ["form", "word", "token"], ["lemma"], ["upos", "tag"], ["xpos"], ["feat"], ["head"], ["deprel"], ["dep"], ["misc"],
    ];

    /// <summary>The index of each field's column, or -1 if the file has none for it.</summary>
    public static int[] Find<T>(ConllField<T>[] fields, int width, bool isConllU, IReadOnlyList<int>? chosen, ConllLines lines)
    {
        if (chosen is not null)
        {
            // In a file without its tags, "the last column" must not turn out to be the words.
            return [.. chosen.Select(column => column > 0
                ? column <= width ? column - 1 : -1
                : chosen.Contains(width + column + 1) ? -1 : Math.Max(width + column, -1))];
        }

        if (fields.Length == width || (!isConllU && (fields.Length > width || fields.Length == 1)))
        {
            return [.. Enumerable.Range(0, fields.Length).Select(column => column < width ? column : -1)];
        }

        var named = Array.ConvertAll(fields, field => ConllUColumn(field.Field.StoredName ?? field.Name));
        return isConllU && width == ConllLayout.ConllUColumns && !named.Contains(-1) && named.Distinct().Count() == named.Length
            ? named
            : throw lines.Error(
                $"there are {width} columns for the fields {string.Join(", ", fields.Select(field => field.Name))}. "
                + "Give each field's column with ConllOptions.Columns, where 1 is the first and -1 the last.");
    }

    private static int ConllUColumn(string field) => Array.FindIndex(ConllUNames, names => names.Any(name =>
        field.Equals(name, StringComparison.OrdinalIgnoreCase) || field.Equals(name + "s", StringComparison.OrdinalIgnoreCase)));
}
