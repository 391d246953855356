namespace Weft.Learners;

/// <summary>Trains one classifier for each label, apart from the others, and learns a <see cref="BinaryRelevanceModel"/>.</summary>
public sealed record BinaryRelevanceTrainer : Trainer, IMultiLabelTrainer
{
    private const string SavedId = "weft.binaryRelevance";

    /// <summary>A trainer whose classifiers come from <paramref name="innerTrainer"/>.</summary>
    public BinaryRelevanceTrainer(IClassificationTrainer innerTrainer) =>
        InnerTrainer = innerTrainer ?? throw new ArgumentNullException(nameof(innerTrainer));

    /// <summary>What trains each label's classifier.</summary>
    public IClassificationTrainer InnerTrainer { get; }

    private protected override string Name => "BinaryRelevance";

    private protected override string Id => SavedId;

    Predictor IMultiLabelTrainer.Train(TrainingSet<bool> data)
    {
        LabelJob[] jobs = [.. data.Outputs.Select((_, label) => new LabelJob(label, data.Features, examples => examples.Features))];
        return new BinaryRelevanceModel(data.Features, data.Outputs, LabelClassifiers.Train(data, InnerTrainer, Seed, jobs));
    }

    private protected override void Save(StateWriter state) => state.WritePart("innerTrainer", InnerTrainer);

    [Loader(SavedId)]
    internal static BinaryRelevanceTrainer Load(StateReader state) =>
        new(state.ReadPart<IClassificationTrainer>("innerTrainer")) { Seed = ReadSeed(state) };
}
