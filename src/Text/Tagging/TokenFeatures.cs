namespace Weft.Text;

/// <summary>Features for each token of a row, which a tagger learns from. A null list has no tokens.</summary>
public static class TokenFeatures
{
    /// <summary>
    /// Each word as it is and in lower case, its shape, its prefixes and suffixes, the like of its neighbours, and the sentence's edges.
    /// </summary>
    /// <param name="words">The words of a sentence. A null word has no features of its own.</param>
    /// <param name="window">How many neighbours to look at on each side, from 0 to 100.</param>
    /// <param name="minCount">How many training tokens must have a feature for it to be kept.</param>
    public static Producer<FeatureSequence> WordFeatures(this IProducer<IReadOnlyList<string?>?> words, int window = 2, int minCount = 1) =>
        new WindowEstimator(ofWords: true, window, minCount).ApplyTo(words);

    /// <summary>Each symbol and its neighbours, exactly as they are, and the sequence's edges.</summary>
    /// <param name="symbols">One symbol for each token, such as its part of speech. Null is missing.</param>
    /// <param name="window">How many neighbours to look at on each side, from 0 to 100.</param>
    /// <param name="minCount">How many training tokens must have a feature for it to be kept.</param>
    public static Producer<FeatureSequence> WindowFeatures(
        this IProducer<IReadOnlyList<string?>?> symbols, int window = 2, int minCount = 1) =>
        new WindowEstimator(ofWords: false, window, minCount).ApplyTo(symbols);

    /// <summary>Joins features of the same tokens. A row in which the parts differ in length is an error.</summary>
    public static Producer<FeatureSequence> Concat(params ReadOnlySpan<IProducer<FeatureSequence>> parts) => parts.IsEmpty
        ? throw new ArgumentException("Give at least one part.", nameof(parts))
        : new ConcatenatedTokenFeatures().ApplyTo([.. parts]);
}
