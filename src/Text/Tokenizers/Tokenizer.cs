using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Weft.Text;

/// <summary>Splits text into tokens. It is immutable, and safe to share between threads. Null text has no tokens.</summary>
public abstract class Tokenizer
{
    private protected Tokenizer()
    {
    }

    /// <summary>The tokens one by one. Weft's own tokenizers allocate nothing for it.</summary>
    public TokenEnumerator Enumerate(ReadOnlySpan<char> text) => new(this, text);

    /// <summary>The tokens, in order.</summary>
    public IReadOnlyList<Token> Tokenize(string? text)
    {
        List<Token> tokens = [];
        for (var cursor = default(TokenCursor); MoveNext(text, ref cursor);)
        {
            tokens.Add(new(TextOf(text, cursor), cursor.Start, cursor.End, cursor.Type));
        }

        return tokens;
    }

    /// <summary>The text of each token, in order.</summary>
    public IReadOnlyList<string> Split(string? text)
    {
        List<string> texts = [];
        for (var cursor = default(TokenCursor); MoveNext(text, ref cursor);)
        {
            texts.Add(TextOf(text, cursor));
        }

        return texts;
    }

    /// <summary>Moves the cursor, which starts as the default value, to the next token.</summary>
    internal abstract bool MoveNext(ReadOnlySpan<char> text, ref TokenCursor cursor);

    /// <summary>Whether the span came from null, rather than from empty text.</summary>
    private protected static bool IsNull(ReadOnlySpan<char> text) => Unsafe.IsNullRef(ref MemoryMarshal.GetReference(text));

    private static string TextOf(ReadOnlySpan<char> text, in TokenCursor cursor) =>
        cursor.Piece ?? text[cursor.Start..cursor.End].ToString();
}
