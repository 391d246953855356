using System.Collections;

namespace Weft.Text;

/// <summary>Tokens as stretches of their text. One becomes a string only when it is read as an element of the list.</summary>
internal sealed class TokenList : IReadOnlyList<string>
{
    private static readonly TokenList Empty = new("", []);

    private readonly string _text;
    private readonly Entry[] _entries;

    private TokenList(string text, Entry[] entries) => (_text, _entries) = (text, entries);

    public int Count => _entries.Length;

    public string this[int index] => (uint)index < (uint)Count
        ? Span(index).ToString()
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"There are {Count} tokens.");

    public static TokenList Of(string? text, Tokenizer tokenizer)
    {
        if (text is null)
        {
            return Empty;
        }

        using var entries = new PooledList<Entry>(stackalloc Entry[64]);
        using var pieces = new PooledList<char>([]);
        foreach (var token in tokenizer.Enumerate(text))
        {
            // A token that is not spelled as in the text, such as a word piece, is kept after the end of the text.
            if (token.Text == text.AsSpan(token.Start..token.End))
            {
                entries.Add(new(token.Start, token.Text.Length));
            }
            else
            {
                entries.Add(new(text.Length + pieces.Count, token.Text.Length));
                pieces.AddRange(token.Text);
            }
        }

        return entries.Count == 0 ? Empty : new(pieces.Count == 0 ? text : string.Concat(text, pieces.Span), entries.Span.ToArray());
    }

    /// <summary>An element of any list of strings, without making a string of it. Null reads as empty.</summary>
    public static ReadOnlySpan<char> At(IReadOnlyList<string?> tokens, int index) =>
        tokens is TokenList list ? list.Span(index) : tokens[index];

    /// <summary>Any sequence of strings as a list. Null is an empty one.</summary>
    public static IReadOnlyList<string?> Indexed(IEnumerable<string?>? tokens) =>
        tokens as TokenList ?? tokens as IReadOnlyList<string?> ?? tokens?.ToArray() ?? [];

    /// <summary>The elements at the given positions, which must not be null.</summary>
    public static IReadOnlyList<string> Select(IReadOnlyList<string?> tokens, ReadOnlySpan<int> positions) =>
        tokens is TokenList list ? new TokenList(list._text, Pick(list._entries, positions)) : Pick<string>(tokens!, positions);

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => $"[{string.Join(", ", this)}]";

    private static T[] Pick<T>(IReadOnlyList<T> items, ReadOnlySpan<int> positions)
    {
        var picked = new T[positions.Length];
        for (var i = 0; i < picked.Length; i++)
        {
            picked[i] = items[positions[i]];
        }

        return picked;
    }

    private ReadOnlySpan<char> Span(int index) => _text.AsSpan(_entries[index].Start, _entries[index].Length);

    private readonly record struct Entry(int Start, int Length);
}
