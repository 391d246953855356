namespace Weft.Learners;

/// <summary>A trainer that learns which of several labels apply to a row: any number of them, or none.</summary>
public interface IMultiLabelTrainer : ITrainer
{
    /// <summary>
    /// Learns a predictor whose outputs are each label's probability. Each row has one target for each label, and a label may be
    /// true for all rows or for none.
    /// </summary>
    Predictor Train(TrainingSet<bool> data);
}
