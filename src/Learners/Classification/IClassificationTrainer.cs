namespace Weft.Learners;

/// <summary>A trainer that learns to tell classes apart.</summary>
public interface IClassificationTrainer : ITrainer
{
    /// <summary>Learns a predictor whose outputs are the probabilities of the classes, of which there are at least two.</summary>
    Predictor Train(TrainingSet<int> data);
}
