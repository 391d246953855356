namespace Weft.Learners;

/// <summary>Regression as a pipeline step.</summary>
public static class RegressionSteps
{
    /// <summary>
    /// Learns to predict a number from features. Only training reads the target and the weight, and no target may be missing.
    /// </summary>
    /// <param name="features">What to predict from.</param>
    /// <param name="target">One number for each row. It is read as a <see cref="double"/>.</param>
    /// <param name="trainer">The algorithm.</param>
    /// <param name="weight">How much each row counts.</param>
    public static Producer<double> Regress(
        this IProducer<FeatureVector> features, NumericInput target, IRegressionTrainer trainer, NumericInput? weight = null) =>
        target.NumberType is null
            ? throw new ArgumentException("The target must be one number for each row. For several, use RegressMany.", nameof(target))
            : RegressEstimator.Apply<double>(features, [target], new(trainer), weight);

    /// <summary>Learns to predict several numbers at once, which it gives in the order of the targets.</summary>
    /// <param name="features">What to predict from.</param>
    /// <param name="targets">Numbers, or arrays of them, as for <see cref="Features.Concat"/>.</param>
    /// <param name="trainer">The algorithm.</param>
    /// <param name="weight">How much each row counts.</param>
    public static Producer<double[]> RegressMany(
        this IProducer<FeatureVector> features, ReadOnlySpan<NumericInput> targets, IRegressionTrainer trainer, NumericInput? weight =
            null) =>
        targets.IsEmpty
            ? throw new ArgumentException("There must be at least one target.", nameof(targets))
            : RegressEstimator.Apply<double[]>(features, targets.ToArray(), new(trainer), weight);
}
