using Weft.Numerics;

namespace Weft.Learners.Tests;

public sealed class MultiLabelMetricsTests
{
    // A row's first three features are the prediction and its fourth is the truth, as bits. The model never saw label 3.
    private static readonly NumericVector<float>[] Rows = Enumerable.Range(0, 30)
        .Select(i => (Predicted: (i * 5 % 8) ^ (i % 3 == 0 ? i % 7 : 0), Truth: i * 5 % 16))
        .Select(row => new float[] { row.Predicted & 1, (row.Predicted >> 1) & 1, row.Predicted >> 2, row.Truth }).ToVectors();

    private static readonly Model<NumericVector<float>, MultiLabelClassification<int>> Echoing =
        new EchoTrainer().TrainMultiLabelClassifier<float, int>(Rows[..1], [[0, 1, 2]]);

    // scikit-learn 1.2: precision_recall_fscore_support(zero_division=0), hamming_loss, accuracy_score and
    // jaccard_score(average="samples", zero_division=1).
    [Test]
    public void TheyAgreeWithScikitLearn()
    {
        var m = Echoing.Evaluate(Rows, row => Enumerable.Range(0, 8).Select(i => i / 2).Where(bit => (((int)row[3] >> bit) & 1) == 1));
        Assert.That(new[] { m.MicroPrecision, m.MicroRecall, m.MicroF1 }, Is.EqualTo(new[] { 0.8780488, 0.6101695, 0.72 }).Within(1e-7));
        Assert.That(
            new[] { m.MacroPrecision, m.MacroRecall, m.MacroF1 }, Is.EqualTo(new[] { 0.6589744, 0.6130952, 0.6346561 }).Within(1e-7));
        Assert.That(
            new[] { m.HammingLoss, m.SubsetAccuracy, m.Jaccard }, Is.EqualTo(new[] { 0.2333333, 0.4666667, 0.6611111 }).Within(1e-7));
        Assert.That(m.Classes.Select(label => label.F1), Is.EqualTo(new[] { 0.8666667, 0.8148148, 0.8571429, 0 }).Within(1e-7));
        Assert.That(
            m.ToString(), Does.Contain("F1               0.7200 micro  0.6347 macro").And.Contain("1          0.846   0.786  0.815    14"));
    }

    [Test]
    public void NoLabelsAreAnAnswerButNullIsRefused()
    {
        var metrics = Echoing.Evaluate(Rows[..1], _ => []);
        Assert.That((metrics.SubsetAccuracy, metrics.Jaccard, metrics.HammingLoss, metrics.MacroF1), Is.EqualTo((1.0, 1.0, 0.0, 0.0)));
        Assert.That(() => Echoing.Evaluate(Rows, _ => null), Throws.InstanceOf<WeftException>().With.Message.Contains("Row 1 has null"));
        Assert.That(() => Echoing.Evaluate([], _ => []), Throws.InstanceOf<WeftException>().With.Message.Contains("no rows"));
    }

    private sealed class EchoTrainer : IMultiLabelTrainer
    {
        public string Name => "Echo";

        public Predictor Train(TrainingSet<bool> data) => new Echo(data.Features, data.Outputs);
    }

    private sealed class Echo(FeatureSpace features, IReadOnlyList<string> labels) : Predictor(features, labels)
    {
        public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
        {
            for (var i = 0; i < outputs.Length; i++)
            {
                outputs[i] = rows.RowValues(i / 3)[i % 3];
            }
        }
    }
}
