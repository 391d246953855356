namespace Weft.Learners;

/// <summary>Sequence tagging as a pipeline step.</summary>
public static class TaggingSteps
{
    /// <summary>Learns to give each token of a sequence a tag. Only training reads the tags and the weight.</summary>
    /// <param name="features">The features of each token.</param>
    /// <param name="tags">One for each token: text, enums or other scalars. None may be missing.</param>
    /// <param name="trainer">The algorithm.</param>
    /// <param name="weight">How much each sequence counts. A weight of 2 is as good as the sequence twice.</param>
    public static Producer<Tagging<TLabel>> Tag<TLabel>(
        this IProducer<FeatureSequence> features, IProducer<IEnumerable<TLabel?>?> tags, CrfTrainer trainer, NumericInput? weight = null)
        where TLabel : notnull => new TagEstimator<TLabel>(new(trainer)).ApplyTo(RowWeights.Append([features, tags], weight));
}
