namespace Weft.Text;

/// <summary>A <see cref="Token"/> whose text is no string of its own.</summary>
public readonly ref struct TokenSpan
{
    internal TokenSpan(ReadOnlySpan<char> text, int start, int end, TokenType type, int id)
    {
        Text = text;
        (Start, End, Type, Id) = (start, end, type, id);
    }

    /// <inheritdoc cref="Token.Text"/>
    public ReadOnlySpan<char> Text { get; }

    /// <inheritdoc cref="Token.Start"/>
    public int Start { get; }

    /// <inheritdoc cref="Token.End"/>
    public int End { get; }

    /// <inheritdoc cref="Token.Type"/>
    public TokenType Type { get; }

    /// <summary>The token's id in a <see cref="WordpieceTokenizer"/>'s vocabulary, or -1 from any other tokenizer.</summary>
    public int Id { get; }

    /// <summary>A copy that can be kept.</summary>
    public Token ToToken() => new(Text.ToString(), Start, End, Type);
}

/// <summary>Steps through the tokens of one text, and allocates nothing.</summary>
public ref struct TokenEnumerator
{
    private readonly Tokenizer _tokenizer;
    private readonly ReadOnlySpan<char> _text;
    private TokenCursor _cursor;
    private bool _hasToken;

    internal TokenEnumerator(Tokenizer tokenizer, ReadOnlySpan<char> text)
    {
        _tokenizer = tokenizer;
        _text = text;
    }

    /// <summary>The token that <see cref="MoveNext"/> found.</summary>
    /// <exception cref="InvalidOperationException">It has not been called, or found none.</exception>
    public readonly TokenSpan Current => !_hasToken ? NoToken()
        : _cursor.Piece is { } piece ? new(piece, _cursor.Start, _cursor.End, _cursor.Type, _cursor.Id)
        : new(_text[_cursor.Start.._cursor.End], _cursor.Start, _cursor.End, _cursor.Type, -1);

    /// <summary>Finds the next token, if there is one.</summary>
    public bool MoveNext() => _hasToken = _tokenizer.MoveNext(_text, ref _cursor);

    /// <summary>Lets <c>foreach</c> use this.</summary>
    public readonly TokenEnumerator GetEnumerator() => this;

    private static TokenSpan NoToken() => throw new InvalidOperationException("There is a token only after MoveNext gives true.");
}

/// <summary>The latest token, and how far a tokenizer has come.</summary>
internal struct TokenCursor
{
    public int Start { get; set; }

    public int End { get; set; }

    public TokenType Type { get; set; }

    /// <summary>The token's text, where that is not simply the stretch from start to end.</summary>
    public string? Piece { get; set; }

    /// <summary>The id of <see cref="Piece"/>.</summary>
    public int Id { get; set; }

    /// <summary>Where WordPiece goes on within its word.</summary>
    public PiecePlace NextPiece { get; set; }

    /// <summary>How long a user's pattern has taken on this text.</summary>
    public int SearchMilliseconds { get; set; }

    /// <summary>All that a <see cref="CustomTokenizer"/> found. <see cref="Position"/> then counts those that were taken.</summary>
    public Token[]? CustomTokens { get; set; }

    /// <summary>Where the search for the next token begins.</summary>
    public int Position { get; set; }

    /// <summary>Makes this the latest token, and goes on from its end. Returns true.</summary>
    public bool Found(int start, int end, TokenType type = TokenType.Word)
    {
        (Start, End, Position, Type) = (start, end, end, type);
        return true;
    }
}
