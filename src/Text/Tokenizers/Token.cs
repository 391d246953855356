namespace Weft.Text;

/// <summary>A token, and where it stands in the original text. Offsets count UTF-16 code units.</summary>
/// <param name="Text">The text from <paramref name="Start"/> to <paramref name="End"/>, or for WordPiece the piece.</param>
/// <param name="Start">The offset of its first character.</param>
/// <param name="End">The offset after its last character.</param>
/// <param name="Type">What kind of token it is.</param>
public readonly record struct Token(string Text, int Start, int End, TokenType Type = TokenType.Word);
