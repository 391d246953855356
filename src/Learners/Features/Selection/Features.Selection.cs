namespace Weft.Learners;

public static partial class Features
{
    /// <summary>
    /// Keeps the features that have the most mutual information with a class label, in their order. Only training reads the label,
    /// and none may be missing. <c>model.Part&lt;FeatureSelection&gt;()</c> has the scores.
    /// </summary>
    /// <param name="features">What to choose from. Being missing counts as a value of its own.</param>
    /// <param name="label">Text, an enum, a Boolean or another scalar.</param>
    /// <param name="count">The most features to keep.</param>
    /// <param name="buckets">How many quantile buckets a number is cut into. By default the cube root of the rows, from 2 to 16.</param>
    public static Producer<FeatureVector> SelectForClassification<TLabel>(
        this IProducer<FeatureVector> features, IProducer<TLabel?> label, int count, int? buckets = null)
        where TLabel : notnull => SelectionEstimator.Of(new LabelClasses<TLabel>(new()), count, buckets).ApplyTo(features, label);

    /// <inheritdoc cref="SelectForClassification{TLabel}(IProducer{FeatureVector}, IProducer{TLabel}, int, int?)"/>
    public static Producer<FeatureVector> SelectForClassification<TLabel>(
        this IProducer<FeatureVector> features, IProducer<TLabel?> label, int count, int? buckets = null)
        where TLabel : struct =>
        SelectionEstimator.Of(new LabelClasses<TLabel>(new NullableLabelReader<TLabel>()), count, buckets).ApplyTo(features, label);

    /// <summary>
    /// Keeps the features that have the most mutual information with a number, in their order. Only training reads the target,
    /// and none may be missing. <c>model.Part&lt;FeatureSelection&gt;()</c> has the scores.
    /// </summary>
    /// <param name="features">What to choose from. Being missing counts as a value of its own.</param>
    /// <param name="target">One number for each row. It is cut into buckets as the features are.</param>
    /// <param name="count">The most features to keep.</param>
    /// <param name="buckets">How many quantile buckets a number is cut into. By default the cube root of the rows, from 2 to 16.</param>
    public static Producer<FeatureVector> SelectForRegression(
        this IProducer<FeatureVector> features, NumericInput target, int count, int? buckets = null) =>
        target is { NumberType: { } type, Source: { } source }
            ? SelectionEstimator.Of(new NumberClasses(NumberReader.Named(type)), count, buckets).ApplyTo(features, source)
            : throw new ArgumentException("The target must be one number for each row.", nameof(target));
}
