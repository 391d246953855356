namespace Weft.Text;

/// <summary>Splits at white space, no-break spaces included.</summary>
public sealed class WhitespaceTokenizer : Tokenizer, ISavable
{
    private const string SavedId = "weft.tokenizer.whitespace";

    string ISavable.Id => SavedId;

    void ISavable.Save(StateWriter state)
    {
    }

    [Loader(SavedId)]
    internal static WhitespaceTokenizer Load(StateReader _) => new();

    internal override bool MoveNext(ReadOnlySpan<char> text, ref TokenCursor cursor)
    {
        var end = cursor.Start = text.Length - text[cursor.End..].TrimStart().Length;
        while (end < text.Length && !char.IsWhiteSpace(text[end]))
        {
            end++;
        }

        return (cursor.End = end) > cursor.Start;
    }
}
