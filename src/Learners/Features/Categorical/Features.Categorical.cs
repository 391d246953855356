namespace Weft.Learners;

public static partial class Features
{
    private const int DefaultHashBuckets = 1 << 16;

    /// <summary>
    /// One feature for each category seen in training, named like <c>Occupation=Sales</c>: 1 for the row's own, 0 for the others.
    /// Null and empty text give only zeros.
    /// </summary>
    /// <remarks>
    /// With either limit, one more feature, named like <c>Occupation (other)</c>, pools the rare categories and those that training
    /// never saw. Without, an unseen category gives only zeros.
    /// </remarks>
    /// <param name="category">Text, an enum, a number or a Boolean.</param>
    /// <param name="minCount">Categories in fewer training rows than this join the pool.</param>
    /// <param name="maxCategories">Only so many of the most frequent categories stay out of the pool.</param>
    public static Producer<FeatureVector> OneHot(this IProducer<string?> category, int minCount = 1, int? maxCategories = null) =>
        new OneHotEstimator<string?>(Pooling.Of(minCount, maxCategories)).ApplyTo(category);

    /// <inheritdoc cref="OneHot(IProducer{string}, int, int?)"/>
    public static Producer<FeatureVector> OneHot<T>(this IProducer<T> category, int minCount = 1, int? maxCategories = null)
        where T : struct, IComparable => new OneHotEstimator<T>(Pooling.Of(minCount, maxCategories)).ApplyTo(category);

    /// <inheritdoc cref="OneHot(IProducer{string}, int, int?)"/>
    public static Producer<FeatureVector> OneHot<T>(this IProducer<T?> category, int minCount = 1, int? maxCategories = null)
        where T : struct, IComparable => new OneHotEstimator<T?>(Pooling.Of(minCount, maxCategories)).ApplyTo(category);

    /// <summary>
    /// One feature for each category seen in training, named like <c>Tags=sport</c>: 1 if the row's list holds it, however often.
    /// A null list is an empty one, and null or empty elements are passed over.
    /// </summary>
    /// <remarks>Rare and unseen categories are treated as by <see cref="OneHot(IProducer{string}, int, int?)"/>.</remarks>
    /// <param name="categories">A list or a set for each row.</param>
    /// <param name="minCount">Categories in fewer training rows than this join the pool.</param>
    /// <param name="maxCategories">Only so many of the most frequent categories stay out of the pool.</param>
    public static Producer<FeatureVector> ManyHot(
        this IProducer<IEnumerable<string?>?> categories, int minCount = 1, int? maxCategories = null) =>
        new ManyHotEstimator<string?>(Pooling.Of(minCount, maxCategories)).ApplyTo(categories);

    /// <inheritdoc cref="ManyHot(IProducer{IEnumerable{string}}, int, int?)"/>
    public static Producer<FeatureVector> ManyHot<T>(
        this IProducer<IEnumerable<T>?> categories, int minCount = 1, int? maxCategories = null)
        where T : struct, IComparable => new ManyHotEstimator<T>(Pooling.Of(minCount, maxCategories)).ApplyTo(categories);

    /// <inheritdoc cref="ManyHot(IProducer{IEnumerable{string}}, int, int?)"/>
    public static Producer<FeatureVector> ManyHot<T>(
        this IProducer<IEnumerable<T?>?> categories, int minCount = 1, int? maxCategories = null)
        where T : struct, IComparable => new ManyHotEstimator<T?>(Pooling.Of(minCount, maxCategories)).ApplyTo(categories);

    /// <summary>
    /// A 1 in the feature that the category's hash picks, named like <c>City#17</c>. Nothing is learned or stored, and the hash is the
    /// same on every machine and in every version. Null and empty text give only zeros.
    /// </summary>
    /// <param name="category">Text, an enum, a number or a Boolean.</param>
    /// <param name="buckets">How many features to make. Categories that fall into the same one cannot be told apart.</param>
    public static Producer<FeatureVector> Hashed(this IProducer<string?> category, int buckets = DefaultHashBuckets) =>
        new HashedCategories<string?>(buckets, isList: false).ApplyTo(category);

    /// <inheritdoc cref="Hashed(IProducer{string}, int)"/>
    public static Producer<FeatureVector> Hashed<T>(this IProducer<T> category, int buckets = DefaultHashBuckets)
        where T : struct, IComparable => new HashedCategories<T>(buckets, isList: false).ApplyTo(category);

    /// <inheritdoc cref="Hashed(IProducer{string}, int)"/>
    public static Producer<FeatureVector> Hashed<T>(this IProducer<T?> category, int buckets = DefaultHashBuckets)
        where T : struct, IComparable => new HashedCategories<T?>(buckets, isList: false).ApplyTo(category);

    /// <summary>Counts a list's categories in the features that their hashes pick. Null and empty ones are passed over.</summary>
    /// <param name="categories">A list or a set for each row.</param>
    /// <param name="buckets">How many features to make. Categories that fall into the same one cannot be told apart.</param>
    public static Producer<FeatureVector> Hashed(this IProducer<IEnumerable<string?>?> categories, int buckets = DefaultHashBuckets) =>
        new HashedCategories<string?>(buckets, isList: true).ApplyTo(categories);

    /// <inheritdoc cref="Hashed(IProducer{IEnumerable{string}}, int)"/>
    public static Producer<FeatureVector> Hashed<T>(this IProducer<IEnumerable<T>?> categories, int buckets = DefaultHashBuckets)
        where T : struct, IComparable => new HashedCategories<T>(buckets, isList: true).ApplyTo(categories);

    /// <inheritdoc cref="Hashed(IProducer{IEnumerable{string}}, int)"/>
    public static Producer<FeatureVector> Hashed<T>(this IProducer<IEnumerable<T?>?> categories, int buckets = DefaultHashBuckets)
        where T : struct, IComparable => new HashedCategories<T?>(buckets, isList: true).ApplyTo(categories);
}
