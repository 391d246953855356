using static Weft.Text.Tests.Tagging.WordFeatureTests;

namespace Weft.Text.Tests.Tagging;

public sealed class OwnFeatureTests
{
    private static readonly Sentence Row = new(["aba", "c"], ["X", "Y"]);

    [Test]
    public void NamesNumbersAndVectorsJoin()
    {
        var model = Fit(s => TokenFeatures.Concat(
            s.Words.PerToken((words, i) => words[i]!.Select(c => $"has {c}")).NamedFeatures(),
            s.Words.PerToken((words, i) => new Dictionary<string, double> { ["length"] = words[i]!.Length }).NamedNumbers(),
            s.Words.PerToken((_, i) => i == 0 ? new[] { 0.5f, 2 } : null).DenseFeatures(2, "vector")), Row);
        Assert.That(
            model.Predict(new(["baaz", "c"])).ToString(),
            Is.EqualTo("[has a: 2, has b: 1, length: 4, vector[0]: 0.5, vector[1]: 2]\n[has c: 1, length: 1]"));
        Assert.That(model.Predict(new(null)), Is.Empty);
        Assert.That(() => model.Save(new MemoryStream()), Throws.InstanceOf<WeftException>().With.Message.Contains("[Transformer]"));
    }

    [Test]
    public void TheMinimumCountsTokens() => Assert.That(
        Fit(s => s.Words.PerToken((words, i) => words[i]!.Select(c => $"{c}")).NamedFeatures(minCount: 2), Row, new(["b"]))
            .Predict(Row)[0].Names,
        Is.EqualTo(["b"]));

    [Test]
    public void BadRowsAreNamed()
    {
        Sentence[] rows = [.. Enumerable.Repeat(Row, 1500), new(["a", "b", ""], ["X"]), Row];
        Refuses(s => TokenFeatures.Concat(s.Words.WordFeatures(), s.Tags.WindowFeatures()), "3 tokens, but part 2 has 1");
        Refuses(s => s.Words.PerToken((_, i) => new float[i < 2 ? 2 : 1]).DenseFeatures(2), "token 3 has 1 numbers");
        Refuses(s => s.Words.PerToken((w, i) => new Dictionary<string, double> { ["x"] = 1.0 / w[i]!.Length }).NamedNumbers(), "token 3");

        void Refuses(Func<Placeholder<Sentence>, Producer<FeatureSequence>> build, string message) => Assert.That(
            () => Fit(build, rows).PredictAll(rows).ToList(),
            Throws.TypeOf<StepException>().With.Message.Contains("row 1501").And.Message.Contains(message));
    }

    [Test]
    public void CrossTrainingKeepsEveryTokenWithItsRow([Values] bool isSparse, [Values(1, 3)] int threads)
    {
        Sentence[] rows = [.. Enumerable.Range(0, 2500).Select(i => new Sentence([.. Enumerable.Repeat(new string('x', i % 7), i % 5)]))];
        var sentence = new Placeholder<Sentence>();
        var dense = sentence.Words.PerToken((words, i) => new float[] { words[i]!.Length, i }).DenseFeatures(2);
        var features = isSparse ? TokenFeatures.Concat(dense, sentence.Words.WindowFeatures(0)) : dense;
        var checkedOnce = Producer.CrossTrained(new Witness().ApplyTo(features, sentence.Words), folds: 3);
        var model =
            Pipeline.Create(sentence, new Witness().ApplyTo(features, sentence.Words, checkedOnce)).Fit(rows, new() { Threads = threads });
        Assert.That(model.PredictAll(rows), Is.EqualTo(rows.Select(row => row.Words!.Length)));
    }

    /// <summary>Fails unless the features that it is trained on belong to the words beside them.</summary>
    private sealed class Witness : Estimator<int>
    {
        public override string Name => "Witness";

        protected override int ServedInputs => 1;

        protected override void Check(StepInputs inputs) => inputs[0].Expect<FeatureSequence>();

        protected override Transformer<int> Fit(TrainingData data)
        {
            data.Partitions.Aggregate(() => new Nothing(), (_, batch) =>
            {
                var block = batch.Sequences(0);
                for (var row = 0; row < batch.Count; row++)
                {
                    var seen = Enumerable.Range(block.Starts[row], block.LengthOf(row))
                        .Select(token => FirstTwo(block.Tokens.Select([token])));
                    if (!seen.SequenceEqual(batch.Values<string[]>(1)[row].Select((word, i) => ((float)word.Length, (float)i)))
                        || (batch.InputCount > 2 && batch.Values<int>(2)[row] != block.LengthOf(row)))
                    {
                        throw new RowException(batch.FirstRow + row, "the features are those of another row.");
                    }
                }
            });
            return new Length();
        }

        private static (float, float) FirstTwo(FeatureBlock token)
        {
            var values = new float[token.Width];
            token.CopyRowTo(0, values);
            return (values[0], values[1]);
        }
    }

    private sealed class Nothing : IPartialResult<Nothing>
    {
        public void Merge(Nothing later)
        {
        }
    }

    private sealed class Length : Transformer<FeatureSequence, int>
    {
        public override string Name => "Length";

        protected override int Transform(FeatureSequence input) => input.Count;
    }
}
