using Weft.Numerics;
using Weft.Text;

namespace Weft.Onnx.Tests;

public sealed class ExportTests
{
    private static readonly Placeholder<Item> Row = Item.Input;
    private static readonly Producer<FeatureVector> Numbers = Features.Concat(Row.X, Row.Y);

    private static readonly Trainer[] TreeTrainers =
        [new DecisionTreeTrainer(), new RandomForestTrainer { Trees = 4 }, new GradientBoostingTrainer { Rounds = 5 }];

    [Test]
    public void TreesAgreeAtEachThresholdEitherSideOfItAndOnNaN([ValueSource(nameof(TreeTrainers))] Trainer trainer)
    {
        var kind = Numbers.Classify(Row.Kind, (IClassificationTrainer)trainer);
        var model = Fit(Producer.Tuple(
            kind, Numbers.Classify(Row.Flag, (IClassificationTrainer)trainer), Numbers.Regress(Row.Price, (IRegressionTrainer)trainer),
                kind.Leaves()));
        var edges = from split in model.Parts<TreeModel>().SelectMany(tree => tree.Nodes).Where(node => !node.IsLeaf)
                    from value in new[] { split.Threshold, MathF.BitDecrement(split.Threshold), MathF.BitIncrement(split.Threshold) }
                    select (split.FeatureIndex, Value: value);
        Item[] rows =
        [
            new() { X = float.NaN }, new() { X = float.PositiveInfinity, Y = double.NegativeInfinity }, new() { X = -0f, Y = 0 },
            .. edges.Distinct().Select((edge, i) => Item.Rows[i % 400] is var row && edge.FeatureIndex == 0
                ? row with { X = edge.Value }
                : row with { Y = edge.Value }),
        ];
        AssertExports(model, rows);
    }

    [Test]
    public void ATreeMayBeOneLeafOrHaveNoFeatures([ValueSource(nameof(TreeTrainers))] Trainer trainer)
    {
        var (constant, none) = (Features.Concat(Row.X), Features.Concat(Row.X).MissingIndicators());
        var model = Fit(
            Producer.Tuple(
                constant.Regress(Row.Count, (IRegressionTrainer)trainer), none.Classify(Row.Flag, (IClassificationTrainer)trainer)),
            [.. Item.Rows.Select(row => row with { X = 1 })]);
        Assert.That(model.Parts<TreeModel>().Select(tree => tree.Depth), Is.All.Zero);
        AssertExports(model, Item.Rows);
    }

    [Test]
    public void UnseenAndEmptyCategoriesOfEveryType([Values(1, 105)] int minCount) => AssertExports(
        Fit(Features.Concat(
            Row.Place.Town.OneHot(minCount), Row.Count.OneHot(minCount), Row.Serial.OneHot(minCount), Row.Flag.OneHot(minCount),
            Row.Size.OneHot(minCount), Row.Y.OneHot(minCount), Row.X.OneHot(minCount), Row.Words.ManyHot(minCount))),
        [new(), new() { Place = new("Oslo"), Count = 99, Serial = 99, X = float.NaN, Y = 7, Words = ["new", "", "a", "a"] }, .. Item.Rows]);

    [Test]
    public void IsotonicScoresAtBetweenAndOutsideTheKnots()
    {
        // A forest gives few distinct probabilities, so its own rows land on knots, and a second sample between and beyond them.
        var forest = Numbers.Classify(Row.Flag, new RandomForestTrainer { Trees = 7, MinChildWeight = 4 });
        var fitted = Fit(forest);
        Item[] middling = [.. Item.Rows.Where(row => fitted.Predict(row).ProbabilityOf(true) is > 0.1 and < 0.9)];
        var calibrated = Fit(fitted.ApplyTo(Row).Calibrate(Row.Flag, CalibrationMethod.Isotonic), middling[..40]);
        Assert.That(middling, Has.Length.InRange(60, 380));
        AssertExports(calibrated, Item.Rows);
    }

    [Test]
    public void LinearScoresAgreeWhereLargeTermsCancel([Values] bool isSparse, [Values(1, 19)] int targets)
    {
        // In floats, each sum would be off by a hundredth.
        Item[] rows = [.. Item.Rows.Select(row => row with { X = row.X + 1e5f, Price = row.X })];
        NumericInput[] numbers = [Row.X, Row.Count, Row.Flag];
        var features = Features.Concat([.. numbers, .. numbers, .. numbers, isSparse ? (NumericInput)Row.Size.OneHot() : Row.Count]);
        AssertExports(Fit(features.RegressMany([.. Enumerable.Repeat<NumericInput>(Row.Price, targets)], new RidgeTrainer()), rows), rows);
    }

    [Test]
    public void LabelsKeepTheirTypes() => AssertExports(
        Fit(Producer.Tuple(Classify(Row.Count), Classify(Row.Size), Classify(Row.Flag),
            Producer.Tuple(Row.X, Producer.Constant("é"), Producer.Constant(3)))),
        Item.Rows);

    [Test]
    public void ANestedModelAndTwoLearnersFillAStruct()
    {
        var inner = Fit(Numbers.FillMissing().Classify(Row.Kind, new LinearSvmTrainer()));
        var price =
            Features.Concat(inner.ApplyTo(Row).Probabilities(), Row.X).Regress(Row.Price, new GradientBoostingTrainer { Rounds = 2 });
        var model = Fit(Verdict.Assemble(kind: inner.ApplyTo(Row), price: price));
        AssertExports(model.Reloaded(), Item.Rows);
        using var session = OnnxCheck.Open(model.Exported());
        Assert.That(session.InputNames, Is.EqualTo(["X", "Y"]));
        Assert.That(session.OutputNames, Is.EqualTo(["Kind.label", "Kind.probabilities", "Price"]));
        Assert.That(session.ModelMetadata.CustomMetadataMap["provenance"], Is.EqualTo(model.Provenance.ToJson()));
    }

    [Test]
    public void DatesOfEveryEra()
    {
        var random = new SeededRandom(1);
        var newYears =
            from year in Enumerable.Range(1996, 12) from day in Enumerable.Range(-4, 66) select new DateTime(year, 1, 1).AddDays(day);
        DateTime?[] times =
        [
            null, DateTime.MinValue, DateTime.MaxValue, DateTime.UnixEpoch.AddTicks(-10), new(1900, 3, 1), .. newYears,
            .. Enumerable.Range(0, 500).Select(_ => new DateTime((long)(random.NextDouble() * DateTime.MaxValue.Ticks))),
        ];
        AssertExports(
            Fit(Row.When.DateParts(Enum.GetValues<DatePart>().Aggregate((all, part) => all | part))),
                [.. times.Select(time => new Item { When = time })]);
    }

    [Test]
    public void NgramsPassOverEmptyTokensAndCanStartAtATokenizer()
    {
        AssertExports(
            Fit(Row.Words.Ngrams(3, minCount: 5).TfIdf()), [new(), new() { Words = ["a", "", "b", "new", "a", "a"] }, .. Item.Rows]);
        var tokenizer = new WhitespaceTokenizer();
        Fit(Row.Text.LowerCase().Tokens(tokenizer).Ngrams(2).TfIdf().Classify(Row.Kind, new LinearSvmTrainer())).AssertSameInOnnx(
            Item.Rows, new() { StartAtTokens = true }, (row, name) =>
                name == "Text.Tokens" ? tokenizer.Split(row.Text!.ToLowerInvariant()) : null);
    }

    [Test]
    public void ADirectModelTakesOneVector()
    {
        NumericVector<float>[] rows = [.. Item.Rows.Select(row => DenseVector.Create<float>([row.X + 1e4f, row.Count]))];
        AssertExports(new KMeansTrainer().TrainClusterer(rows), rows);
        Assert.That(
            () => new KMeansTrainer { Clusters = 2, CustomDistance = new Mismatch() }.TrainClusterer(rows).ExportOnnx(Stream.Null),
            Throws.TypeOf<OnnxExportException>().With.Message.Contains("WithPredictor"));
    }

    [Test]
    public void EveryStepThatCannotBeExportedIsNamedAndNothingIsWritten()
    {
        var model =
            Fit(Features.Concat(Row.X.Select(x => x * x), Row.Place.Town.Hashed(), Row.Text.Tokens(new WhitespaceTokenizer()).Ngrams())
            .Regress(Row.Price, new MiddleTrainer()));
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.File("model.onnx"), "earlier");
        var message = Assert.Throws<OnnxExportException>(() => model.ExportOnnx(folder.File("model.onnx")))!.Message;
        Assert.That(message.Split('\n'), Has.Length.EqualTo(5));
        Assert.That(message,
            Does.Contain("x => x * x").And.Contain("Hashed(Place.Town)").And.Contain("StartAtTokens").And.Contain("its Middle has"));
        Assert.That(File.ReadAllText(folder.File("model.onnx")), Is.EqualTo("earlier"));
    }

    [Test]
    public void UsersExportTheirOwnStepsAndPredictors()
    {
        var model = Fit(Features.Concat(new Times(3).ApplyTo(Row.X.Squared())).Regress(Row.Price, new MiddleTrainer()));
        var options = new OnnxExportOptions()
            .WithStep("tests.squared", (_, inputs) => inputs[0] * inputs[0])
            .WithStep<Times>((step, inputs) => inputs[0] * inputs[0].Context.Constant("factor", step.Factor))
            .WithPredictor<Middle>((_, features) => features / features.Context.Constant("two", 2f));
        model.AssertSameInOnnx(Item.Rows, options);
    }

    private static Model<Item, T> Fit<T>(IProducer<T> output, Item[]? rows = null) => Pipeline.Create(Row, output).Fit(rows ?? Item.Rows);

    private static Producer<Classification<T>> Classify<T>(IProducer<T> label)
        where T : notnull => Features.Concat(Row.X).Classify(label, new LogisticRegressionTrainer());

    private static void AssertExports<TInput, TResult>(Model<TInput, TResult> model, TInput[] rows)
    {
        model.AssertSameInOnnx(rows);
        OnnxCheck.AssertValid(model.Exported());
    }

    private sealed class Times(float factor) : Transformer<float, float>
    {
        public float Factor => factor;

        public override string Name => "Times";

        protected override float Transform(float input) => input * factor;
    }

    private sealed class MiddleTrainer : IRegressionTrainer
    {
        public string Name => "Middle";

        public Predictor Train(TrainingSet<double> data) => new Middle(data.Features, data.Outputs);
    }

    /// <summary>Half of the first feature.</summary>
    private sealed class Middle(FeatureSpace features, IReadOnlyList<string> names) : Predictor(features, names)
    {
        public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs)
        {
            for (var row = 0; row < rows.Count; row++)
            {
                outputs[row] = rows.RowValues(row)[0] / 2;
            }
        }
    }
}

public static partial class OwnSteps
{
    [Transformer(Id = "tests.squared")]
    public static float Squared(float value) => value * value;
}

file sealed class Mismatch : IDistance
{
    public double Between(ReadOnlySpan<float> row, ReadOnlySpan<float> centroid) => row.SequenceEqual(centroid) ? 0 : 1;
}
