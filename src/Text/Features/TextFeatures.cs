namespace Weft.Text;

/// <summary>Steps that make sparse features of text or of its tokens.</summary>
/// <remarks>Null text and null lists give only zeros. Null and empty tokens are passed over. An n-gram has at most 100 units.</remarks>
public static class TextFeatures
{
    private const int DefaultBuckets = 1 << 18;

    /// <summary>
    /// Counts each run of tokens that training saw, in a feature named like <c>Ngrams(Tokens(Text))=my card</c>. Others are passed over.
    /// </summary>
    /// <param name="tokens">The result of <see cref="TextSteps.Tokens"/>, or any list of strings.</param>
    /// <param name="maxLength">The most tokens in a run.</param>
    /// <param name="minLength">The fewest tokens in a run.</param>
    /// <param name="minCount">N-grams in fewer training rows than this are left out.</param>
    /// <param name="maxSize">Only so many n-grams are kept: those in the most rows, and of equals the first in ordinal order.</param>
    public static Producer<FeatureVector> Ngrams(
        this IProducer<IEnumerable<string?>?> tokens, int maxLength = 1, int minLength = 1, int minCount = 1, int? maxSize = null) =>
        ByVocabulary(tokens, NgramShape.Of(ofCharacters: false, minLength, maxLength), minCount, maxSize);

    /// <summary>
    /// Counts each run of code points that training saw, white space included, in a feature named like <c>CharacterNgrams(Text)="y c"</c>.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="maxLength">The most code points in a run.</param>
    /// <param name="minLength">The fewest code points in a run.</param>
    /// <param name="minCount">N-grams in fewer training rows than this are left out.</param>
    /// <param name="maxSize">Only so many n-grams are kept: those in the most rows, and of equals the first in ordinal order.</param>
    public static Producer<FeatureVector> CharacterNgrams(
        this IProducer<string?> text, int maxLength = 3, int minLength = 1, int minCount = 1, int? maxSize = null) =>
        ByVocabulary(text, NgramShape.Of(ofCharacters: true, minLength, maxLength), minCount, maxSize);

    /// <summary>
    /// Counts runs of tokens in the features that their hashes pick. Nothing is learned or stored, and the hash is the same on every
    /// machine and in every version.
    /// </summary>
    /// <param name="tokens">The result of <see cref="TextSteps.Tokens"/>, or any list of strings.</param>
    /// <param name="maxLength">The most tokens in a run.</param>
    /// <param name="minLength">The fewest tokens in a run.</param>
    /// <param name="buckets">How many features to make. N-grams that fall into the same one cannot be told apart.</param>
    public static Producer<FeatureVector> HashedNgrams(
        this IProducer<IEnumerable<string?>?> tokens, int maxLength = 1, int minLength = 1, int buckets = DefaultBuckets) =>
        ByHash(tokens, NgramShape.Of(ofCharacters: false, minLength, maxLength), buckets);

    /// <summary>Counts runs of code points in the features that their hashes pick, as <see cref="HashedNgrams"/> does.</summary>
    /// <param name="text">The text.</param>
    /// <param name="maxLength">The most code points in a run.</param>
    /// <param name="minLength">The fewest code points in a run.</param>
    /// <param name="buckets">How many features to make. N-grams that fall into the same one cannot be told apart.</param>
    public static Producer<FeatureVector> HashedCharacterNgrams(
        this IProducer<string?> text, int maxLength = 3, int minLength = 1, int buckets = DefaultBuckets) =>
        ByHash(text, NgramShape.Of(ofCharacters: true, minLength, maxLength), buckets);

    /// <summary>
    /// Multiplies each count by 1 + ln((1 + n) / (1 + d)), where d of the n training rows have the feature. The names stay.
    /// </summary>
    /// <param name="counts">Features that are finite and not negative.</param>
    /// <param name="unitLength">Whether each row is then scaled to a Euclidean length of 1. A row of zeros stays as it is.</param>
    /// <param name="sublinear">Whether a count c above 0 is first replaced with 1 + ln(c).</param>
    public static Producer<FeatureVector> TfIdf(this IProducer<FeatureVector> counts, bool unitLength = true, bool sublinear = false) =>
        new TfIdfEstimator(unitLength, sublinear).ApplyTo(counts);

    private static Producer<FeatureVector> ByVocabulary(IProducer input, NgramShape shape, int minCount, int? maxSize)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minCount, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(maxSize ?? 1, 1, nameof(maxSize));
        return new NgramsEstimator(shape, minCount, maxSize).ApplyTo(input);
    }

    private static Producer<FeatureVector> ByHash(IProducer input, NgramShape shape, int buckets)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(buckets, 1);
        return new HashedNgrams(shape, buckets).ApplyTo(input);
    }
}
