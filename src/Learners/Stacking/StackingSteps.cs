namespace Weft.Learners;

/// <summary>Makes one learner's predictions the features of the next.</summary>
public static class StackingSteps
{
    /// <summary>
    /// The same prediction, except that later steps learn from out-of-fold results: each training row's comes from steps fitted
    /// without that row's fold. The model keeps only the steps fitted on all rows.
    /// </summary>
    /// <param name="prediction">A learner's result.</param>
    /// <param name="folds">How many parts the rows are dealt into.</param>
    /// <param name="seed">What decides the deal.</param>
    /// <param name="group">Rows with equal values of this stay in one fold.</param>
    public static Producer<Classification<TLabel>> CrossTrained<TLabel>(
        this IProducer<Classification<TLabel>> prediction, int folds = 5, long seed = 0, IProducer? group = null)
        where TLabel : notnull => Producer.CrossTrained(prediction, folds, seed, group);

    /// <summary>The same, for multi-label classification.</summary>
    public static Producer<MultiLabelClassification<TLabel>> CrossTrained<TLabel>(
        this IProducer<MultiLabelClassification<TLabel>> prediction, int folds = 5, long seed = 0, IProducer? group = null)
        where TLabel : notnull => Producer.CrossTrained(prediction, folds, seed, group);

    /// <summary>The same, for a regression.</summary>
    public static Producer<double> CrossTrained(this IProducer<double> prediction, int folds = 5, long seed = 0, IProducer? group = null) =>
        Producer.CrossTrained(prediction, folds, seed, group);

    /// <summary>The same, for a regression of several outputs.</summary>
    public static Producer<double[]> CrossTrained(
        this IProducer<double[]> prediction, int folds = 5, long seed = 0, IProducer? group = null) =>
        Producer.CrossTrained(prediction, folds, seed, group);

    /// <summary>A feature for each label, which holds its probability: 0 where a fold's model never saw the label.</summary>
    public static Producer<FeatureVector> Probabilities<TLabel>(this IProducer<Classification<TLabel>> prediction)
        where TLabel : notnull =>
        new ProbabilitiesEstimator<Classification<TLabel>, TLabel>().ApplyTo(prediction);

    /// <summary>The same, for multi-label classification.</summary>
    public static Producer<FeatureVector> Probabilities<TLabel>(this IProducer<MultiLabelClassification<TLabel>> prediction)
        where TLabel : notnull =>
        new ProbabilitiesEstimator<MultiLabelClassification<TLabel>, TLabel>().ApplyTo(prediction);
}
