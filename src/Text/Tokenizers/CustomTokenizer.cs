namespace Weft.Text;

/// <summary>
/// The base of a tokenizer that finds whole tokens in its own way, such as a stemmer or another library's. Implement
/// <see cref="ISavable"/> too if models are to be saved.
/// </summary>
public abstract class CustomTokenizer : Tokenizer
{
    /// <summary>Creates the tokenizer.</summary>
    protected CustomTokenizer()
    {
    }

    internal sealed override bool MoveNext(ReadOnlySpan<char> text, ref TokenCursor cursor)
    {
        var tokens = cursor.CustomTokens ??= IsNull(text) ? [] : [.. FindTokens(text.ToString()) ?? throw Fault("null for its tokens")];
        if (cursor.Position == tokens.Length)
        {
            return false;
        }

        var token = tokens[cursor.Position++];
        if (token.Text is null)
        {
            throw Fault($"token {cursor.Position} no text");
        }

        if (token.Start < cursor.Start || token.End < token.Start || token.End > text.Length)
        {
            throw Fault(
                $"token {cursor.Position} the offsets {token.Start} to {token.End}, which must lie in order between {cursor.Start} and "
                + $"{text.Length}");
        }

        (cursor.Piece, cursor.Id, cursor.Start, cursor.End, cursor.Type) = (token.Text, -1, token.Start, token.End, token.Type);
        return true;
    }

    /// <summary>
    /// The tokens of a text, in the order of their starts. They may overlap, and be spelled otherwise than in the text. It must be pure
    /// and thread-safe.
    /// </summary>
    protected abstract IEnumerable<Token> FindTokens(string text);

    private InvalidOperationException Fault(string what) => new($"{GetType().Name} gave {what}.");
}
