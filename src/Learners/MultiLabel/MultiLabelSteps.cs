namespace Weft.Learners;

/// <summary>Multi-label classification as a pipeline step.</summary>
public static class MultiLabelSteps
{
    /// <summary>Learns to predict which labels apply to a row. Only training reads the labels and the weight.</summary>
    /// <param name="features">What to predict from.</param>
    /// <param name="labels">Each row's labels: text, enums or other scalars. The list may be empty, but not null.</param>
    /// <param name="trainer">The algorithm.</param>
    /// <param name="weight">How much each row counts.</param>
    /// <param name="knownLabels">Labels that the model is to know even if no training row has them.</param>
    public static Producer<MultiLabelClassification<TLabel>> ClassifyMany<TLabel>(
        this IProducer<FeatureVector> features, IProducer<IEnumerable<TLabel>?> labels, IMultiLabelTrainer trainer,
        NumericInput? weight = null, IEnumerable<TLabel>? knownLabels = null)
        where TLabel : notnull =>
        new MultiLabelEstimator<TLabel>(new(trainer), [.. knownLabels ?? []]).ApplyTo(RowWeights.Append([features, labels], weight));
}
