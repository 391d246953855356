using Weft.Numerics;

namespace Weft.Learners.Tests;

public sealed class CrfTrainerTests
{
    private static readonly string[] Tags = ["B-X", "I-X", "O", "S-Y", "Z"];

    [Test]
    public void TheObjectivesGradientEqualsFiniteDifferences([Values] bool isSparse, [Values(0.3, 300)] double spread)
    {
        var (sequences, tags, weights) = Data(30, isSparse);
        var probe = new Probe();
        var row = new Placeholder<VectorLine>();
        Pipeline.Create(row, probe.ApplyTo(Features.OfTokens(row.Vectors), row.Tags, row.Weight))
            .Fit(sequences.Select((vectors, i) => new VectorLine(vectors, tags[i], weights[i])));
        var objective = new CrfObjective(probe.Data!, 0.7, allPairs: false);

        // A step along gradients leaves the padding at zero, as training does.
        var (point, gradient) = (new double[objective.Dimensions], new double[objective.Dimensions]);
        objective.Evaluate(point, gradient);
        var random = new Random(1);
        point = [.. gradient.Select(slope => slope == 0 ? 0 : spread * (random.NextDouble() - 0.5))];
        objective.Evaluate(point, gradient);
        foreach (var place in Enumerable.Range(0, point.Length).Where(place => point[place] != 0))
        {
            Assert.That(gradient[place], Is.EqualTo((At(1e-4) - At(-1e-4)) / 2e-4).Within(1e-6));

            double At(double step) => objective.Evaluate([.. point.Select((x, i) => i == place ? x + step : x)], new double[point.Length]);
        }
    }

    [TestCase(false, 0)]
    [TestCase(true, 0)]
    [TestCase(true, 1.5)]
    public void TheFitIsWhereThePenalizedLossIsLeast(bool isSparse, double l1)
    {
        var (sequences, tags, weights) = Data(60, isSparse);
        var trainer = new CrfTrainer { L1 = l1, L2 = 0.5, AllPairs = true, Tolerance = 1e-9, MaxIterations = 2000 };
        var crf = trainer.TrainTagger(sequences, tags, weights).Part<CrfModel>().ToParameters();
        var descent = new CrfParameters(crf.FeatureCount, crf.LabelCount);
        for (var i = 0; i < sequences.Length; i++)
        {
            descent.Update(crf.ValueAndGradient(sequences[i], Indices(tags[i])).Descent, weights[i]);
        }

        Assert.That(descent.Biases.ToArray(), Is.All.EqualTo(0).Within(1e-3));
        double[] values = [.. crf.Weights.Values, .. crf.Transitions.Values];
        foreach (var (value, slope) in values.Zip([.. descent.Weights.Values, .. descent.Transitions.Values]))
        {
            Assert.That(slope, Is.EqualTo((0.5 * value) + (l1 * Math.Sign(value))).Within(1e-3 + (value == 0 ? l1 : 0)));
        }

        Assert.That(l1 == 0 || values.Count(value => value == 0) > values.Length / 3);
    }

    [Test]
    public void DescentApproachesTheSameMinimum([Values] bool isSparse)
    {
        var (sequences, tags, weights) = Data(60, isSparse);
        var exact = new CrfTrainer { AllPairs = true };
        var stochastic = exact with { Optimizer = new AdaGrad { LearningRate = 0.3 }, Epochs = 150, BatchSize = 7 };
        Assert.That(Objective(stochastic), Is.EqualTo(Objective(exact)).Within(1).Percent);

        double Objective(CrfTrainer trainer)
        {
            var crf = trainer.TrainTagger(sequences, tags, weights).Part<CrfModel>().ToParameters();
            return sequences.Select((tokens, i) => weights[i] * crf.ValueAndGradient(tokens, Indices(tags[i])).Loss).Sum()
                + (0.5 * crf.Tensors.Skip(1).Sum(tensor => Math.Pow(tensor.TwoNorm(), 2)));
        }
    }

    [Test]
    public void AnswersEqualEnumerationAndTheModelCannotBeChanged([Values] bool isSparse)
    {
        var (sequences, tags, _) = Data(60, isSparse);
        var model = new CrfTrainer().TrainTagger(sequences, tags).Reloaded();
        var part = model.Part<CrfModel>();
        part.ToParameters().Weights.Fill(9);
        var crf = part.ToParameters();
        foreach (var tokens in sequences[..15])
        {
            var (answer, all) = (model.Predict(tokens), new BruteForce(crf, tokens));
            Assert.That(Indices(answer.Labels), Is.EqualTo(all.Best));
            Assert.That(answer.Probability, Is.EqualTo(all.Probability(0, all.Best)).Within(1e-9));
            Assert.That(
                answer.Marginals.Select(token => token.ProbabilityOf("O")).ToArray(),
                Is.EqualTo(tokens.Select((_, token) => all.Probability(token, 2)).ToArray()).Within(1e-9));
            Assert.That(
                answer.Chunks.Select(chunk => chunk.Confidence).ToArray(),
                Is.EqualTo(answer.Chunks.Select(chunk => all.Probability(chunk.Start, all.Best[chunk.Range])).ToArray()).Within(1e-9));
        }

        Assert.That(model.PredictAll(sequences[..15]).SelectMany(answer => answer.Chunks).Any(chunk => chunk.Start == 0));
        Assert.That(part.WeightOf("x[1]", "I-X"), Is.Positive.And.EqualTo(crf.Weights[1, 1]));
        Assert.That(part.WeightsOf("I-X"), Does.Contain(new FeatureWeight("x[1]", crf.Weights[1, 1])));
        Assert.That((part.BiasOf("O"), part.TransitionOf("B-X", "I-X")), Is.EqualTo((crf.Biases[2], crf.Transitions[0, 1])));
    }

    [Test]
    public void AWeightOfTwoIsTheSequenceTwice()
    {
        var (sequences, tags, weights) = Data(60, isSparse: true);
        int[] rows = [.. weights.SelectMany((weight, row) => Enumerable.Repeat(row, (int)weight))];
        var weighted = new CrfTrainer().TrainTagger(sequences, tags, weights);
        var repeated = new CrfTrainer().TrainTagger([.. rows.Select(row => sequences[row])], [.. rows.Select(row => tags[row])]);
        Assert.That(
            weighted.Part<CrfModel>().ToParameters().Weights.ApproximatelyEquals(repeated.Part<CrfModel>().ToParameters().Weights, 1e-4));
    }

    [Test]
    public void ItLearnsFromEmptySingleAndVeryLongSequencesAtAnyScale([Values(1, 1e30)] double scale, [Values] bool isStochastic)
    {
        int[][] tags = [[], [1], [.. Enumerable.Range(0, 10_000).Select(token => token % 3 == 0 ? 1 : 0)]];
        var sequences = Array.ConvertAll(tags, own => DenseMatrix.Create<double>(own.Length, 1, [.. own.Select(tag => scale * tag)]));
        var model = new CrfTrainer { Optimizer = isStochastic ? new AdaGrad() : null, MaxIterations = 20 }.TrainTagger(sequences, tags);
        Assert.That(model.PredictAll(sequences).Zip(tags, (answer, own) => answer.Labels.SequenceEqual(own)), Is.All.True);
        Assert.That(model.Predict(sequences[2]).Marginals.Min(token => token.Probability), Is.InRange(0.5, 1));
    }

    [Test]
    public void BadRowsAreNamed()
    {
        var (sequences, tags, _) = Data(20, isSparse: false);
        var (row, trainer) = (Array.FindIndex(tags, 5, own => own.Length == 3), new CrfTrainer());
        var model = trainer.TrainTagger(sequences, tags);
        Assert.That(
            () => model.Evaluate(sequences, tokens => Enumerable.Repeat("O", ReferenceEquals(tokens, sequences[row]) ? 1 : tokens.Count)),
            Throws.InstanceOf<WeftException>().With.Message.StartsWith($"Row {row + 1} has 3 tokens, but 1 tags"));
        tags[row] = ["O", "O"];
        Expect("3 tokens, but 2 tags");
        tags[row] = ["O", "", "O"];
        Expect("token 2");
        sequences[row][2][1] = double.NaN;
        Expect("x[1] of token 3");

        void Expect(string words) => Assert.That(
            () => trainer.TrainTagger(sequences, tags),
            Throws.TypeOf<StepException>().With.Message.Contains(words).And.Message.Contains($"row {row + 1}"));
    }

    [Test]
    public void CrossValidationMeasuresEveryTokenOnce()
    {
        var (sequences, tags, _) = Data(200, isSparse: true);
        var line = new Placeholder<VectorLine>();
        var folds = Pipeline.Create(line, Features.OfTokens(line.Vectors).Tag(line.Tags, new CrfTrainer()))
            .CrossValidate(sequences.Select((vectors, i) => new VectorLine(vectors, tags[i], 1)), each => each.Tags, folds: 3);
        Assert.That(folds.Sum(fold => fold.TokenCount), Is.EqualTo(tags.Sum(own => own.Length)));
        Assert.That(folds.Select(fold => fold.Accuracy), Is.All.GreaterThan(0.7));
    }

    private static int[] Indices(IEnumerable<string> tags) => [.. tags.Select(tag => Array.IndexOf(Tags, tag))];

    /// <summary>Each token has a common feature that mostly tells its tag, and a rare one that is noise.</summary>
    private static (NumericVector<double>[][] Sequences, string[][] Tags, double[] Weights) Data(int count, bool isSparse)
    {
        var random = new Random(11);
        string[][] tags = [.. Enumerable.Range(0, count).Select(row => random.GetItems(Tags, row % 5))];
        return ([.. tags.Select(own => Indices(own).Select(Vector).ToArray())], tags, [.. tags.Select(_ => (double)random.Next(4))]);

        NumericVector<double> Vector(int tag)
        {
            var vector = new DenseVector<double>(75);
            (vector[random.Next(8) == 0 ? random.Next(5) : tag], vector[5 + random.Next(70)]) = (1, random.Next(1, 9) / 4.0);
            return isSparse ? vector.Sparsify() : vector;
        }
    }

    /// <summary>Keeps the rows as a trainer gets them.</summary>
    private sealed class Probe : Estimator<int>
    {
        public TaggingSet? Data { get; private set; }

        public override string Name => nameof(Probe);

        protected override void Check(StepInputs inputs) => inputs.Expect(3);

        protected override Transformer<int> Fit(TrainingData data)
        {
            Data = new(data.Inputs[0].Features, Tags, data.Partitions.Map(batch => new TaggedSequences(
                batch.Sequences(0),
                Indices(batch.Values<string[]>(1).ToArray().SelectMany(tags => tags)),
                [.. batch.Values<double>(2).ToArray().Select(weight => (float)weight)])), 0);
            return new Zero();
        }
    }

    private sealed class Zero : BatchTransformer<int>
    {
        public override string Name => nameof(Zero);

        protected override void Check(StepInputs inputs) => inputs.Expect(3);

        protected override void Transform(Batch inputs, Span<int> results) => results.Clear();
    }
}

[Struct]
internal sealed partial record VectorLine(NumericVector<double>[] Vectors, string[] Tags, double Weight);
