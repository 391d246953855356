namespace Weft.Text;

/// <summary>What kind of thing a token is.</summary>
public enum TokenType
{
    /// <summary>A word, or whatever a tokenizer does not tell apart from one.</summary>
    Word,

    /// <summary>A pair of characters in a script that is written without spaces.</summary>
    Ngram,

    /// <summary>A punctuation mark or a symbol.</summary>
    Punctuation,

    /// <summary>White space.</summary>
    Whitespace,

    /// <summary>The first piece of a word.</summary>
    Prefix,

    /// <summary>A later piece of a word.</summary>
    Suffix,

    /// <summary>A piece inside a word.</summary>
    Infix,

    /// <summary>A word that the vocabulary cannot spell.</summary>
    Unknown,
}
