using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Transforms.Text;
using Weft.Csv;
using Weft.Learners;
using Weft.Text;

namespace Weft.Benchmarks;

/// <summary>Banking77 from raw text in memory, on every processor, against the fastest ML.NET pipelines of like accuracy.</summary>
internal sealed partial class TextSuite : ISuite
{
    private const string Words = "ML.NET, words";
    private const string Characters = "ML.NET, words and characters";

    public string Name => "text";

    public void Run(Comparison comparison)
    {
        Query[] train = [.. new CsvReader<Query>(DataFiles.Find("banking77/train.csv"))];
        Query[] test = [.. new CsvReader<Query>(DataFiles.Find("banking77/test.csv"))];

        // The file is grouped by label, and ML.NET shuffles only so many rows at a time.
        new Random(1).Shuffle(train);
        var ml = new MLContext(seed: 1);
        comparison.Compare(
            "Fit, Banking77",
            1,
            Contender.Of("Weft", () => Fit(train), model => Accuracy(Labels(model))),
            Contender.Of(Words, () => FitPeer(ml, train, withCharacters: false), model => Accuracy(PeerLabels(model))),
            Contender.Of(Characters, () => FitPeer(ml, train, withCharacters: true), model => Accuracy(PeerLabels(model))));

        var (weft, peer) = (Fit(train), FitPeer(ml, train, withCharacters: false));
        using var engine = ml.Model.CreatePredictionEngine<Query, Answer>(peer);
        comparison.Compare(
            "Predict one row",
            test.Length,
            Contender.Of("Weft", () => Array.ConvertAll(test, row => weft.Predict(row).Label), Accuracy),
            Contender.Of(Words, () => Array.ConvertAll(test, row => engine.Predict(row).PredictedLabel), Accuracy));
        comparison.Compare(
            "Predict in batch, a row",
            test.Length,
            Contender.Of("Weft", () => Labels(weft), Accuracy),
            Contender.Of(Words, () => PeerLabels(peer), Accuracy));

        string[] Labels(Model<Query, Classification<string>> model) => [.. model.PredictAll(test).Select(answer => answer.Label)];
        string[] PeerLabels(ITransformer model) =>
            [.. model.Transform(ml.Data.LoadFromEnumerable(test)).GetColumn<string>("PredictedLabel")];
        string Accuracy(string[] labels) => $"accuracy {labels.Zip(test, (label, row) => label == row.Label ? 1 : 0).Average():F4}";
    }

    private static Model<Query, Classification<string>> Fit(Query[] rows)
    {
        var query = new Placeholder<Query>();
        var terms = query.Text.LowerCase().Tokens(new UniversalTokenizer()).Ngrams(maxLength: 2).TfIdf();
        return Pipeline.Create(query, terms.Classify(query.Label, new LinearSvmTrainer())).Fit(rows);
    }

    private static TransformerChain<Microsoft.ML.Transforms.KeyToValueMappingTransformer> FitPeer(
        MLContext ml, Query[] rows, bool withCharacters)
    {
        var options =
            new TextFeaturizingEstimator.Options { KeepPunctuations = withCharacters, WordFeatureExtractor = new() { NgramLength = 2 } };
        options.CharFeatureExtractor = withCharacters ? options.CharFeatureExtractor : null;
        return ml.Transforms.Conversion.MapValueToKey("Label")
            .Append(ml.Transforms.Text.FeaturizeText("Features", options, "Text"))
            .AppendCacheCheckpoint(ml)
            .Append(ml.MulticlassClassification.Trainers.SdcaNonCalibrated(
                lossFunction: new Microsoft.ML.Trainers.HingeLoss(),
                l2Regularization: withCharacters ? 2e-4f : 1e-4f,
                l1Regularization: 0,
                maximumNumberOfIterations: withCharacters ? 3 : 4))
            .Append(ml.Transforms.Conversion.MapKeyToValue("PredictedLabel"))
            .Fit(ml.Data.LoadFromEnumerable(rows));
    }

    [Struct]
    internal sealed partial record Query(string Label, string Text);

    private sealed class Answer
    {
        public string PredictedLabel { get; set; } = "";
    }
}
