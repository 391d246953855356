namespace Weft.Learners;

/// <summary>Classification as a pipeline step.</summary>
public static class ClassificationSteps
{
    /// <summary>
    /// Learns to predict a label from features. Only training reads the label and the weight, and no label may be missing.
    /// </summary>
    /// <param name="features">What to predict from.</param>
    /// <param name="label">Text, an enum, a Boolean or another scalar.</param>
    /// <param name="trainer">The algorithm.</param>
    /// <param name="weight">How much each row counts. A weight of 2 is as good as the row twice.</param>
    public static Producer<Classification<TLabel>> Classify<TLabel>(
        this IProducer<FeatureVector> features, IProducer<TLabel?> label, IClassificationTrainer trainer, NumericInput? weight = null)
        where TLabel : notnull =>
        new ClassifyEstimator<TLabel>(new(trainer), new LabelReader<TLabel>()).ApplyTo(RowWeights.Append([features, label], weight));

    /// <inheritdoc cref="Classify{TLabel}(IProducer{FeatureVector}, IProducer{TLabel}, IClassificationTrainer, NumericInput?)"/>
    public static Producer<Classification<TLabel>> Classify<TLabel>(
        this IProducer<FeatureVector> features, IProducer<TLabel?> label, IClassificationTrainer trainer, NumericInput? weight = null)
        where TLabel : struct =>
        new ClassifyEstimator<TLabel>(new(trainer), new NullableLabelReader<TLabel>())
            .ApplyTo(RowWeights.Append([features, label], weight));
}
