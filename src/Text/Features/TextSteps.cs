namespace Weft.Text;

/// <summary>Steps that clean text and split it into tokens. None depends on the culture, and null text is empty text.</summary>
public static class TextSteps
{
    /// <summary>The text with each character in lower case.</summary>
    public static Producer<string> LowerCase(this IProducer<string?> text) => new LowerCaseStep().ApplyTo(text);

    /// <summary>The text of each token, in order. The tokenizer is saved with the model.</summary>
    public static Producer<IReadOnlyList<string>> Tokens(this IProducer<string?> text, Tokenizer tokenizer) =>
        new TokensStep(tokenizer ?? throw new ArgumentNullException(nameof(tokenizer))).ApplyTo(text);

    /// <summary>The tokens that are not among the words, and neither null nor empty. The words are saved with the model.</summary>
    /// <param name="tokens">The result of <see cref="Tokens"/>, or any list of strings.</param>
    /// <param name="words">Your own, or <see cref="StopWords.English"/>.</param>
    /// <param name="ignoreCase">Whether a word also matches in another case.</param>
    public static Producer<IReadOnlyList<string>> RemoveStopWords(
        this IProducer<IEnumerable<string?>?> tokens, IEnumerable<string> words, bool ignoreCase = true)
    {
        ArgumentNullException.ThrowIfNull(words);
        string[] copy = [.. words];
        return Array.IndexOf(copy, null) is >= 0 and var index
            ? throw new ArgumentException($"The stop word at index {index} is null.", nameof(words))
            : new StopWordsStep(copy, ignoreCase).ApplyTo(tokens);
    }
}
