using Microsoft.ML;
using Microsoft.ML.Transforms.Text;
using Weft.Csv;
using Weft.Learners;
using Weft.Text;

namespace Weft.Benchmarks;

[Struct]
internal sealed partial record Query(string Label, string Text);

/// <summary>77 classes, from raw text.</summary>
internal sealed class BankingTable(int? rows = null) : Table<Query>(Read("train"), Read("test"), rows)
{
    private const int SplitRows = 10_003;

    /// <summary>Whether ML.NET also has character triples, without which it is faster, and two points less accurate.</summary>
    public bool WithCharacters { get; init; } = true;

    /// <summary>ML.NET's fastest learner, stopped after the fewest passes that reach its accuracy.</summary>
    public IEstimator<ITransformer> Sdca => Ml.MulticlassClassification.Trainers
        .SdcaNonCalibrated(
            lossFunction: new Microsoft.ML.Trainers.HingeLoss(),
            l2Regularization: WithCharacters ? 2e-4f : 1e-4f,
            l1Regularization: 0,
            maximumNumberOfIterations: WithCharacters ? 3 : 4)
        .Append(Ml.Transforms.Conversion.MapKeyToValue("PredictedLabel"));

    // SDCA's penalty is for each row and Weft's is for all, so with the rows repeated, Weft's must grow for the problem to stay the same.
    public Model<Query, Classification<string>> Fit() => Pipeline
        .Create(Row, WeftFeatures(isScaled: false).Classify(Row.Label, new LinearSvmTrainer { L2 = (double)Train.Length / SplitRows }))
        .Fit(Train, Options);

    public Contender Weft() => Contender.Of("Weft", Fit, model => Accuracy(model.PredictAll(Test).Select(answer => answer.Label)));

    public string Accuracy(IEnumerable<string> answers) => Accuracy(answers, row => row.Label);

    protected override Producer<FeatureVector> WeftFeatures(bool isScaled) =>
        Row.Text.LowerCase().Tokens(new UniversalTokenizer()).Ngrams(maxLength: 2).TfIdf();

    protected override IEstimator<ITransformer> MlNetFeatures(bool isScaled)
    {
        var options =
            new TextFeaturizingEstimator.Options { KeepPunctuations = WithCharacters, WordFeatureExtractor = new() { NgramLength = 2 } };
        options.CharFeatureExtractor = WithCharacters ? options.CharFeatureExtractor : null;
        return Ml.Transforms.Conversion.MapValueToKey("Label").Append(Ml.Transforms.Text.FeaturizeText("Features", options, "Text"));
    }

    protected override string Judge(ITransformer model) => Accuracy(Column<string>(model, Test, "PredictedLabel"));

    // The file is grouped by label, and ML.NET shuffles only so many rows at a time.
    private static Query[] Read(string split)
    {
        Query[] all = [.. new CsvReader<Query>(DataFiles.Find($"banking77/{split}.csv"))];
        new Random(1).Shuffle(all);
        return all;
    }
}
