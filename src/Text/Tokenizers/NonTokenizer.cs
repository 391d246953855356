namespace Weft.Text;

/// <summary>Makes the whole text one token, even when it is empty. Null text, like a default span, has none.</summary>
public sealed class NonTokenizer : Tokenizer, ISavable
{
    private const string SavedId = "weft.tokenizer.non";

    string ISavable.Id => SavedId;

    void ISavable.Save(StateWriter state)
    {
    }

    [Loader(SavedId)]
    internal static NonTokenizer Load(StateReader _) => new();

    internal override bool MoveNext(ReadOnlySpan<char> text, ref TokenCursor cursor)
    {
        if (cursor.Position > 0 || IsNull(text))
        {
            return false;
        }

        (cursor.End, cursor.Position) = (text.Length, 1);
        return true;
    }
}
