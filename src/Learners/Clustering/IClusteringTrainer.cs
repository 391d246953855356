namespace Weft.Learners;

/// <summary>A trainer that finds groups among rows.</summary>
public interface IClusteringTrainer : ITrainer
{
    /// <summary>Learns a predictor whose outputs are the distances to the clusters. The data has no targets and no outputs.</summary>
    Predictor Train(TrainingSet<NoTarget> data);
}

/// <summary>The type of target where there is none to learn.</summary>
public readonly struct NoTarget;
