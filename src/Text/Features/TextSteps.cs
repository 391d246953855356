namespace Weft.Text;

/// <summary>Steps that clean text and split it into tokens.</summary>
public static class TextSteps
{
    /// <summary>The text of each token, in order. Null text has none. The tokenizer is saved with the model.</summary>
    public static Producer<IReadOnlyList<string>> Tokens(this IProducer<string?> text, Tokenizer tokenizer) =>
        new TokensStep(tokenizer ?? throw new ArgumentNullException(nameof(tokenizer))).ApplyTo(text);
}
