namespace Weft.Text;

/// <summary>Numbers distinct strings from 0, in the order of their arrival.</summary>
internal sealed class StringIds
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _ids =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<string> _strings = [];

    public int Count => _strings.Count;

    public string this[int id] => _strings[id];

    public static StringIds Load(StateReader state, string name)
    {
        var ids = new StringIds();
        foreach (var text in state.ReadValues<string?>(name))
        {
            if (text is null || ids.Count != ids.Add(text))
            {
                throw state.Invalid($"{name} holds a null or the same text twice");
            }
        }

        return ids;
    }

    public void Save(StateWriter state, string name) => state.WriteValues<string>(name, [.. _strings]);

    /// <summary>The id of the text, or -1.</summary>
    public int Find(ReadOnlySpan<char> text) => _ids.TryGetValue(text, out var id) ? id : -1;

    public int Add(ReadOnlySpan<char> text) => Find(text) is >= 0 and var id ? id : Add(text.ToString());

    public int Add(string text)
    {
        if (_ids.Dictionary.TryGetValue(text, out var id))
        {
            return id;
        }

        _ids.Dictionary.Add(text, Count);
        _strings.Add(text);
        return Count - 1;
    }
}
