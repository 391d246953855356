namespace Weft.Text;

internal sealed class StopWordsStep(IEnumerable<string> words, bool ignoreCase)
    : Transformer<IEnumerable<string?>?, IReadOnlyList<string>>, ISavable
{
    private const string SavedId = "weft.removeStopWords";

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> _words = words
        .ToHashSet(ignoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    public override string Name => "RemoveStopWords";

    string ISavable.Id => SavedId;

    void ISavable.Save(StateWriter state)
    {
        state.WriteValues<string>("words", [.. _words.Set.Order(StringComparer.Ordinal)]);
        state.Write("ignoreCase", ignoreCase);
    }

    [Loader(SavedId)]
    internal static StopWordsStep Load(StateReader state) =>
        state.ReadValues<string>("words") is var saved && saved.All(word => word is not null)
            ? new(saved, state.ReadBoolean("ignoreCase"))
            : throw state.Invalid("a word is missing");

    protected override IReadOnlyList<string> Transform(IEnumerable<string?>? input)
    {
        var tokens = TokenList.Indexed(input);
        using var kept = new PooledList<int>([]);
        for (var i = 0; i < tokens.Count; i++)
        {
            if (TokenList.At(tokens, i) is { IsEmpty: false } token && !_words.Contains(token))
            {
                kept.Add(i);
            }
        }

        return TokenList.Select(tokens, kept.Span);
    }
}
