namespace Weft.Text;

/// <summary>A <see cref="Token"/> whose text is no string of its own.</summary>
public readonly ref struct TokenSpan
{
    internal TokenSpan(ReadOnlySpan<char> text, int start, int end, TokenType type)
    {
        Text = text;
        (Start, End, Type) = (start, end, type);
    }

    /// <inheritdoc cref="Token.Text"/>
    public ReadOnlySpan<char> Text { get; }

    /// <inheritdoc cref="Token.Start"/>
    public int Start { get; }

    /// <inheritdoc cref="Token.End"/>
    public int End { get; }

    /// <inheritdoc cref="Token.Type"/>
    public TokenType Type { get; }
}

/// <summary>Steps through the tokens of one text, and allocates nothing.</summary>
public ref struct TokenEnumerator
{
    private readonly Tokenizer _tokenizer;
    private readonly ReadOnlySpan<char> _text;
    private TokenCursor _cursor;

    internal TokenEnumerator(Tokenizer tokenizer, ReadOnlySpan<char> text)
    {
        _tokenizer = tokenizer;
        _text = text;
    }

    /// <summary>The token that <see cref="MoveNext"/> found.</summary>
    public readonly TokenSpan Current => new(_cursor.Piece ?? _text[_cursor.Start.._cursor.End], _cursor.Start, _cursor.End, _cursor.Type);

    /// <summary>Finds the next token, if there is one.</summary>
    public bool MoveNext() => _tokenizer.MoveNext(_text, ref _cursor);

    /// <summary>Lets <c>foreach</c> use this.</summary>
    public readonly TokenEnumerator GetEnumerator() => this;
}

/// <summary>The latest token, and how far a tokenizer has come.</summary>
internal struct TokenCursor
{
    public int Start { get; set; }

    public int End { get; set; }

    public TokenType Type { get; set; }

    /// <summary>The token's text, where that is not simply the stretch from start to end.</summary>
    public string? Piece { get; set; }

    /// <summary>Where the search for the next token begins.</summary>
    public int Position { get; set; }

    /// <summary>Makes this the latest token, and goes on from its end. Returns true.</summary>
    public bool Found(int start, int end, TokenType type = TokenType.Word)
    {
        (Start, End, Position, Type) = (start, end, end, type);
        return true;
    }
}
