namespace Weft.Learners;

/// <summary>A trainer that learns to predict numbers.</summary>
public interface IRegressionTrainer : ITrainer
{
    /// <summary>Learns a predictor of the targets. Each row has a finite one for each output, of which there is at least one.</summary>
    Predictor Train(TrainingSet<double> data);
}
