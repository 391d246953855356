using System.Text;

namespace Weft.Text;

/// <summary>Says what becomes of one character. It must be pure: it runs on several threads, and may be asked twice.</summary>
/// <param name="character">The character. A lone surrogate comes as <see cref="Rune.ReplacementChar"/>.</param>
/// <param name="index">Its offset in the text.</param>
/// <param name="text">The whole text.</param>
public delegate SplitDecision SplitFunction(Rune character, int index, ReadOnlySpan<char> text);

/// <summary>Where text is split around a character.</summary>
public enum SplitKind
{
    /// <summary>The character continues the token.</summary>
    None,

    /// <summary>The character separates tokens, and is dropped.</summary>
    At,

    /// <summary>The character starts a token.</summary>
    Before,

    /// <summary>The character ends its token.</summary>
    After,

    /// <summary>The character is a token by itself.</summary>
    BeforeAndAfter,
}

/// <summary>What becomes of one character.</summary>
/// <param name="Kind">Where the text is split around it.</param>
/// <param name="Type">The type of its token, if it is that token's last character.</param>
public readonly record struct SplitDecision(SplitKind Kind, TokenType Type = TokenType.Word)
{
    /// <summary>The decision to split in this way, for a word.</summary>
    public static implicit operator SplitDecision(SplitKind kind) => new(kind);
}
