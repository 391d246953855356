using Microsoft.ML;
using Microsoft.ML.Transforms;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>Ten classes, from 784 pixels that need no scaling.</summary>
/// <param name="rows">How many of the 60,000 training pictures to use.</param>
internal sealed class FashionTable(int rows) : Table<Garment>(Garment.Read("train", rows), Garment.Read("t10k"), rows)
{
    public Contender Weft(IClassificationTrainer trainer) => Contender.Of(
        "Weft",
        () => Pipeline.Create(Row, WeftFeatures(isScaled: false).Classify(Row.Class, trainer)).Fit(Train, Options),
        model => Accuracy(model.PredictAll(Test).Select(answer => answer.Label), row => row.Class));

    protected override Producer<FeatureVector> WeftFeatures(bool isScaled) => Features.Concat(Row.Features);

    protected override IEstimator<ITransformer> MlNetFeatures(bool isScaled) =>
        Ml.Transforms.Conversion.MapValueToKey("Label", "Class", keyOrdinality: ValueToKeyMappingEstimator.KeyOrdinality.ByValue);

    // Keys count from 1.
    protected override string Judge(ITransformer model) =>
        Accuracy(Column<uint>(model, Test, "PredictedLabel").Select(key => (int)key - 1), row => row.Class);
}
