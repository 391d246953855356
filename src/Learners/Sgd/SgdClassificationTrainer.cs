namespace Weft.Learners;

/// <summary>A linear classifier of one label or of many, by stochastic gradient descent. No feature may be missing.</summary>
public sealed record SgdClassificationTrainer : SgdTrainer, IClassificationTrainer, IMultiLabelTrainer
{
    private const string SavedId = "weft.sgdClassification";

    /// <summary>What it minimizes.</summary>
    public ClassificationLoss Loss { get; init => field = Setting.Defined(value); }

    private protected override string Name => "SgdClassification";

    private protected override string Id => SavedId;

    private protected override TrainingReach Reach => TrainingReach.Disk;

    private double ScoreScale => Loss == ClassificationLoss.Hinge ? HingeLoss.ScoreScale : 1;

    Predictor IClassificationTrainer.Train(TrainingSet<int> data)
    {
        var classes = data.Outputs.Count;
        var (weights, biases) = new SgdRun<int>(this, data, classes == 2 ? 1 : classes, RowLosses.OfClasses(Loss, classes)).Train();
        return LinearModel.OfClasses(data, weights, biases, ScoreScale);
    }

    Predictor IMultiLabelTrainer.Train(TrainingSet<bool> data)
    {
        var (weights, biases) = new SgdRun<bool>(this, data, data.Outputs.Count, RowLosses.OfLabels(Loss)).Train();
        return new LinearModel(data.Features, data.Outputs, LinearLink.IndependentLogistic, weights, biases, ScoreScale);
    }

    private protected override void Save(StateWriter state)
    {
        state.WriteEnum("loss", Loss);
        base.Save(state);
    }

    [Loader(SavedId)]
    internal static SgdTrainer Load(StateReader state) =>
        new SgdClassificationTrainer { Loss = state.ReadEnum<ClassificationLoss>("loss") }.WithSaved(state);
}
