namespace Weft.Learners;

/// <summary>Steps that turn the fields of a table into features.</summary>
public static class Features
{
    /// <summary>Joins numbers, arrays and other features side by side. Each keeps its name, and a missing number is NaN.</summary>
    /// <remarks>Features are <see cref="float"/>, which holds about seven digits. The result is sparse if any input is.</remarks>
    public static Producer<FeatureVector> Concat(params ReadOnlySpan<NumericInput> inputs)
    {
        if (inputs.IsEmpty)
        {
            throw new ArgumentException("Features.Concat needs at least one input.", nameof(inputs));
        }

        var all = inputs.ToArray();
        IProducer[] sources = [.. all.Select((input, i) =>
            input.Source ?? throw new ArgumentNullException(nameof(inputs), $"Input {i + 1} of Features.Concat is null."))];

        // Neighbouring numbers share one step, which writes them straight into a block.
        List<IProducer> blocks = [];
        for (var next = 0; next < all.Length;)
        {
            NumberReader[] run =
                [.. all.Skip(next).Select(input => input.NumberType).TakeWhile(type => type is not null).Select(NumberReader.Named!)];
            blocks.Add(run.Length == 0 ? sources[next] : new NumberFeatures(run).ApplyTo(sources.AsSpan(next, run.Length)));
            next += Math.Max(run.Length, 1);
        }

        return blocks is [Producer<FeatureVector> only] ? only : new ConcatenatedFeatures().ApplyTo([.. blocks]);
    }

    /// <summary>
    /// One feature for each category seen in training, named like <c>Occupation=Sales</c>: 1 for the row's own, 0 for the others.
    /// Null, empty text and a category that training never saw give only zeros.
    /// </summary>
    public static Producer<FeatureVector> OneHot(this IProducer<string?> category) => new OneHotEstimator<string?>().ApplyTo(category);

    /// <inheritdoc cref="OneHot(IProducer{string})"/>
    public static Producer<FeatureVector> OneHot<T>(this IProducer<T> category)
        where T : struct, IComparable => new OneHotEstimator<T>().ApplyTo(category);

    /// <inheritdoc cref="OneHot(IProducer{string})"/>
    public static Producer<FeatureVector> OneHot<T>(this IProducer<T?> category)
        where T : struct, IComparable => new OneHotEstimator<T?>().ApplyTo(category);

    /// <summary>
    /// Replaces each missing value with its feature's mean in training, or with 0 if training had no value for it at all.
    /// </summary>
    public static Producer<FeatureVector> FillMissing(this IProducer<FeatureVector> features) =>
        new FillMissingEstimator().ApplyTo(features);

    /// <summary>Gives each feature mean 0 and variance 1 over the training rows. Missing stays missing; a constant is not scaled.</summary>
    /// <param name="features">The features to scale.</param>
    /// <param name="center">
    /// Whether to subtract the mean. That makes sparse features dense, so it is refused for more than 10,000 of them.
    /// </param>
    public static Producer<FeatureVector> Standardize(this IProducer<FeatureVector> features, bool center = true) =>
        new StandardizeEstimator(center).ApplyTo(features);
}
