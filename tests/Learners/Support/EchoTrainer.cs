namespace Weft.Learners.Tests;

/// <summary>A trainer of the user's own, whose predictor gives its features as the probabilities.</summary>
internal sealed class EchoTrainer : IClassificationTrainer
{
    public string Name => "Echo";

    public Predictor Train(TrainingSet<int> data) => new Copy(data.Features, data.Outputs);

    private sealed class Copy(FeatureSpace features, IReadOnlyList<string> classes) : Predictor(features, classes)
    {
        public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs) =>
            System.Numerics.Tensors.TensorPrimitives.ConvertTruncating(rows.Values, outputs);
    }
}
