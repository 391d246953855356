namespace Weft.Learners;

/// <summary>Clustering as a pipeline step.</summary>
public static class ClusteringSteps
{
    /// <summary>Finds clusters among the training rows, and then gives each row its nearest.</summary>
    /// <param name="features">What distances are measured on.</param>
    /// <param name="trainer">The algorithm.</param>
    /// <param name="weight">How much each row counts. Only training reads it.</param>
    public static Producer<ClusterAssignment> Cluster(
        this IProducer<FeatureVector> features, IClusteringTrainer trainer, NumericInput? weight = null) =>
        new ClusterEstimator(new(trainer)).ApplyTo(RowWeights.Append([features], weight));

    /// <summary>Finds clusters among the training rows, and then gives each row's distances to all of them, as dense features.</summary>
    /// <inheritdoc cref="Cluster" path="/param"/>
    public static Producer<FeatureVector> ClusterDistances(
        this IProducer<FeatureVector> features, IClusteringTrainer trainer, NumericInput? weight = null) =>
        new ClusterDistancesEstimator(new(trainer)).ApplyTo(RowWeights.Append([features], weight));
}
