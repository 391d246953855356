using Microsoft.ML;
using Microsoft.ML.Data;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>Fitting the steps that learn something about every feature, on a part of Fashion-MNIST in memory.</summary>
internal sealed class FeatureSuite : ISuite
{
    private const int Rows = 10_000;
    private const int Buckets = 16;
    private const int Kept = 100;
    private const string Pixels = nameof(Garment.Features);

    public string Name => "features";

    public void Run(Comparison comparison)
    {
        var rows = Garment.Read("train")[..Rows];
        var (garment, ml) = (new Placeholder<Garment>(), new MLContext(seed: 1));
        var pixels = Features.Concat(garment.Features);
        var view = ml.Data.LoadFromEnumerable(rows);

        Compare("Fit min-max scaling", pixels.ScaleMinMax(), ml.Transforms.NormalizeMinMax(Pixels, fixZero: false));
        Compare(
            "Fit quantile buckets",
            pixels.QuantileBuckets(Buckets, oneHot: false),
            ml.Transforms.NormalizeBinning(Pixels, fixZero: false, maximumBinCount: Buckets));
        Compare(
            "Fit selection by mutual information",
            pixels.SelectForClassification(garment.Class, Kept, Buckets),
            ml.Transforms.Conversion.MapValueToKey("Label", nameof(Garment.Class)).Append(
                ml.Transforms.FeatureSelection.SelectFeaturesBasedOnMutualInformation(Pixels, slotsInOutput: Kept, numberOfBins: Buckets)));

        void Compare(string job, Producer<FeatureVector> step, IEstimator<ITransformer> peer) => comparison.Compare(
            job,
            1,
            Contender.Of("Weft", () => Pipeline.Create(garment, step).Fit(rows), model => $"{model.Predict(rows[0]).Names.Count} features"),
            Contender.Of(
                "ML.NET", () => peer.Fit(view), model => $"{model.Transform(view).GetColumn<float[]>(Pixels).First().Length} features"));
    }
}
