using System.Runtime.CompilerServices;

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

    /// <summary>Features of your own: a list of names for each token. Names that training did not see are ignored.</summary>
    /// <param name="names">Each token's names. One that is given twice counts twice, and null is skipped.</param>
    /// <param name="minCount">How many training tokens must have a feature for it to be kept.</param>
    public static Producer<FeatureSequence> NamedFeatures(this IProducer<IReadOnlyList<IEnumerable<string?>?>?> names, int minCount = 1) =>
        new NamedTokenFeaturesEstimator(minCount).ApplyTo(names);

    /// <summary>Features of your own: a dictionary of numbers for each token. Names that training did not see are ignored.</summary>
    /// <param name="numbers">Each token's finite numbers, by name.</param>
    /// <param name="minCount">How many training tokens must have a feature for it to be kept.</param>
    public static Producer<FeatureSequence> NamedNumbers(
        this IProducer<IReadOnlyList<IEnumerable<KeyValuePair<string, double>>?>?> numbers, int minCount = 1) =>
        new NamedTokenFeaturesEstimator(minCount).ApplyTo(numbers);

    /// <summary>Features of your own: a vector for each token, such as its embedding.</summary>
    /// <param name="vectors">Each token's vector. Null stands for zeros.</param>
    /// <param name="width">The length of every vector, from 1 to 65,536.</param>
    /// <param name="name">What the features are called before their index: by default, the input's name.</param>
    public static Producer<FeatureSequence> DenseFeatures(
        this IProducer<IReadOnlyList<float[]?>?> vectors, int width, string? name = null) =>
        new DenseTokenFeatures(width, name).ApplyTo(vectors);

    /// <summary>
    /// Computes a value for each token with a lambda, which works in memory only. For a model that is to be saved, write a
    /// <see cref="TransformerAttribute">[Transformer]</see> method that returns the array.
    /// </summary>
    /// <param name="tokens">The tokens of a row.</param>
    /// <param name="selector">Gets all the tokens and the position of one.</param>
    /// <param name="description">What errors call the lambda. The compiler fills it in.</param>
    public static Producer<TResult[]> PerToken<TToken, TResult>(
        this IProducer<IReadOnlyList<TToken>?> tokens,
        Func<IReadOnlyList<TToken>, int, TResult> selector,
        [CallerArgumentExpression(nameof(selector))] string description = "")
    {
        ArgumentNullException.ThrowIfNull(selector);
        return tokens.Select(row => row is null ? [] : row.Select((_, i) => selector(row, i)).ToArray(), description);
    }

    /// <summary>Joins features of the same tokens. A row in which the parts differ in length is an error.</summary>
    public static Producer<FeatureSequence> Concat(params ReadOnlySpan<IProducer<FeatureSequence>> parts) => parts.IsEmpty
        ? throw new ArgumentException("Give at least one part.", nameof(parts))
        : new ConcatenatedTokenFeatures().ApplyTo([.. parts]);
}
