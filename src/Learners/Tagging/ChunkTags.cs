namespace Weft.Learners;

/// <summary>Reads chunks from tags as conlleval does, in IOB1, BIO, IOE, IOBES or BILOU.</summary>
internal static class ChunkTags
{
    /// <summary>
    /// A chunk ends after E or S, and before B, S, another type or a tag outside any chunk. So an I without a B begins one.
    /// </summary>
    public static IEnumerable<(string Type, int Start, int Length)> Find<TLabel>(IReadOnlyList<TLabel> tags)
    {
        var (open, start) = ((string?)null, 0);
        for (var token = 0; token <= tags.Count; token++)
        {
            var (role, type) = Parse(token < tags.Count ? DataType.Of<TLabel>().Format(tags[token]) : "O");
            if (open is not null && (type != open || role is 'B' or 'S' or 'U'))
            {
                yield return (open, start, token - start);
                open = null;
            }

            (open, start) = open is null ? (type, token) : (open, start);
            if (open is not null && role is 'E' or 'S' or 'L' or 'U')
            {
                yield return (open, start, token + 1 - start);
                open = null;
            }
        }
    }

    // An underscore stands for the hyphen, which the name of an enum's member cannot have.
    private static (char Role, string? Type) Parse(string tag) => tag switch
    {
        "B" or "I" or "E" or "S" => (tag[0], ""),
        ['B' or 'I' or 'E' or 'S' or 'L' or 'U', '-' or '_', .. var type] => (tag[0], type),
        _ => ('O', null),
    };
}
