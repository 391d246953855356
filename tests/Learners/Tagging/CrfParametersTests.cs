using Weft.Numerics;

namespace Weft.Learners.Tests;

public sealed class CrfParametersTests
{
    private const int Width = 4;

    [Test]
    public void InferenceEqualsEnumeration(
        [Values(1, 3, 4, 17)] int labels, [Values(1, 40, 1e5)] double localScale, [Values(1, 49, 300, 1e5)] double transitionScale)
    {
        var random = new Random(labels);
        for (var length = 0; length <= (labels > 4 ? 2 : 5); length++)
        {
            var (crf, tokens) = (Parameters(random, labels, localScale, transitionScale), Tokens(random, length, 0.5));
            var all = new BruteForce(crf, tokens);
            Assert.That(crf.LogPartition(tokens), Is.EqualTo(all.LogPartition).Within(1e-8));
            Assert.That(crf.Predict(tokens), Is.EqualTo(all.Best));
            var marginals = crf.PredictMarginals(tokens);
            Assert.That(marginals.Shape, Is.EqualTo([length, labels]));
            foreach (var (token, label, marginal) in marginals.ActiveElements)
            {
                Assert.That(marginal, Is.EqualTo(all.Probability(token, label)).Within(1e-8));
            }

            foreach (var path in new[] { all.Best, Path(random, length, labels) })
            {
                CrfChunk[] chunks = [.. from start in Enumerable.Range(0, length)
                                        from count in Enumerable.Range(1, length - start)
                                        select new CrfChunk(start, path[start..(start + count)])];
                Assert.That(
                    crf.PredictConfidence(tokens, chunks),
                    Is.EqualTo(chunks.Select(chunk => all.Probability(chunk.Start, [.. chunk.Labels])).ToArray()).Within(1e-8));
                Assert.That(crf.ValueAndGradient(tokens, path).Loss, Is.EqualTo(all.Loss(path)).Within(1e-8));
            }
        }
    }

    [Test]
    public void TheDescentIsMinusTheFiniteDifferences(
        [Values(0, 0.5, 1)] double sparseShare, [Values] bool forbids, [Values(1, 6)] int length)
    {
        var random = new Random(7);
        var (crf, tokens, truth) = (Parameters(random, 5), Tokens(random, length, sparseShare), Path(random, length, 5));
        crf.Transitions[1, 2] = forbids ? -500 : 0;
        var descent = crf.ValueAndGradient(tokens, truth).Descent;
        Assert.That(descent[1].IsSparse, Is.EqualTo(tokens.All(token => token.IsSparse)));
        for (var tensor = 0; tensor < 3; tensor++)
        {
            var size = (int)descent[tensor].ElementCount;
            for (var place = 0; place < size; place++)
            {
                var nudge = crf.EmptyCopy();
                (nudge[tensor] is DenseMatrix<double> matrix ? matrix.Values : ((DenseVector<double>)nudge[tensor]).Values)[place] = 1e-5;
                Assert.That(descent[tensor].Reshape(size)[place], Is.EqualTo((LossAt(-1) - LossAt(1)) / 2e-5).Within(1e-7));

                double LossAt(int sign)
                {
                    var moved = CrfParameters.FromBytes(crf.ToBytes());
                    moved.Update(nudge, sign);
                    return moved.ValueAndGradient(tokens, truth).Loss;
                }
            }
        }
    }

    [Test]
    public void LongSequencesAndHugeScoresStayFinite(
        [Values(1, 1e3, 1e250)] double localScale, [Values(1, 1e3, 1e250)] double transitionScale)
    {
        var random = new Random(3);
        var (crf, tokens) = (Parameters(random, 3, localScale, transitionScale), Tokens(random, 10_000, 0.5));
        Assert.That(crf.PredictMarginals(tokens).RowSums().ToArray(), Is.All.EqualTo(1).Within(1e-9));
        var (loss, descent) = crf.ValueAndGradient(tokens, crf.Predict(tokens));
        Assert.That(descent.Select(tensor => tensor.Sum()).Append(loss).Append(crf.LogPartition(tokens)).All(double.IsFinite));
    }

    [Test]
    public void ZerosMakeAllPathsEqualAndTheLowestWins()
    {
        var (crf, tokens) = (new CrfParameters(Width, 3), Tokens(new(1), 10_000, 0));
        Assert.That(crf.LogPartition(tokens), Is.EqualTo(10_000 * Math.Log(3)).Within(1e-7));
        Assert.That(crf.Predict(tokens), Is.All.Zero);
    }

    [Test]
    public void WeightsAndScoresAreReadByLabelAndByFeature()
    {
        var crf = new CrfParameters(3, 2);
        crf.Set([DenseVector.Create<double>([1, -1]), DenseMatrix.Create<double>([[1, 2, 3], [4, 5, 6]]), DenseMatrix.Identity<double>(2)]);
        Assert.That(crf.WeightsOfLabel(1).ToArray(), Is.EqualTo([4.0, 5, 6]));
        Assert.That(crf.WeightsOfFeature(1).ToArray(), Is.EqualTo([2.0, 5]));
        crf.WeightsOfLabel(0).Fill(0);
        var (scores, transitions) = crf.CliqueValues(DenseMatrix.Create<float>([[1, 0, 2]]));
        Assert.That(scores.Values.ToArray(), Is.EqualTo([8.0, 15]));
        Assert.That(transitions.Equals(crf.Transitions));
    }

    [Test]
    public void MergeAddsOnlyTheFirstUpdates([Values(0, 0.7, 1)] double sparseShare)
    {
        var random = new Random(5);
        var (crf, sum) = (Parameters(random, 3), new CrfParameters(Width, 3));
        var updates = Enumerable.Range(0, 3).Select(_ => crf.ValueAndGradient(Tokens(random, 2, sparseShare), [0, 2]).Descent).ToList();
        var merged = crf.Merge([.. updates, null!], count: 3);
        updates.ForEach(update => sum.Update(update));
        Assert.That(merged.Zip(sum.Tensors, (one, other) => one.ApproximatelyEquals(other, 1e-12)), Is.All.True);
        Assert.That(merged[1].IsSparse, Is.EqualTo(updates.All(update => update[1].IsSparse)));
    }

    [Test]
    public void WrongArgumentsAreRefusedAndChangeNothing()
    {
        var (crf, tokens) = (Parameters(new(1), 3), Tokens(new(1), 2, 0));
        var (before, zeros) = (crf.ToBytes(), crf.EmptyCopy());
        Assert.That(() => crf.Set([zeros[0], zeros[1]]), Throws.ArgumentException.With.Message.Contains("2 tensors"));
        Assert.That(() => crf.Set([zeros[0], zeros[1], zeros[1]]), Throws.ArgumentException.With.Message.Contains("transitions"));
        Assert.That(() => crf.Predict([new DenseVector<double>(2)]), Throws.ArgumentException.With.Message.Contains("size 2"));
        Assert.That(() => crf.Predict([new DenseVector<double>(Width, double.NaN)]), Throws.ArgumentException.With.Message.Contains("NaN"));
        Assert.That(() => crf.ValueAndGradient(tokens, [0]), Throws.ArgumentException.With.Message.Contains("2 tokens, but 1"));
        Assert.That(() => crf.ValueAndGradient(tokens, [0, 3]), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => crf.PredictConfidence(tokens, [new(1, [0, 0])]), Throws.ArgumentException);
        Assert.That(crf.ToBytes(), Is.EqualTo(before));
    }

    [Test]
    public void BytesComeBackAndDamageIsRefused()
    {
        var crf = Parameters(new(2), 3);
        var bytes = crf.ToBytes();
        Assert.That(CrfParameters.FromBytes(bytes).Tensors.SequenceEqual(crf.Tensors));
        Assert.That(
            () => CrfParameters.FromBytes([.. bytes[..^1], 2]), Throws.TypeOf<InvalidDataException>().With.Message.Contains("newer"));
        for (var place = 0; place < bytes.Length; place++)
        {
            Assert.That(() => CrfParameters.FromBytes(bytes.AsSpan(0, place)), Throws.TypeOf<InvalidDataException>());
            byte[] changed = [.. bytes];
            changed[place] ^= 0x41;
            Assert.That(LabelsIn(changed), Is.Null.Or.EqualTo(3));
        }

        static int? LabelsIn(byte[] bytes)
        {
            try
            {
                return CrfParameters.FromBytes(bytes).LabelCount;
            }
            catch (InvalidDataException)
            {
                return null;
            }
        }
    }

    internal static NumericVector<double>[] Tokens(Random random, int length, double sparseShare) =>
        [.. Enumerable.Range(0, length).Select(NumericVector<double> (_) =>
        {
            var vector = new DenseVector<double>(Width);
            vector.MapInPlace(_ => random.Next(3) == 0 ? 0 : random.Next(-8, 9) / 8.0);
            return random.NextDouble() < sparseShare ? vector.Sparsify() : vector;
        })];

    private static int[] Path(Random random, int length, int labels) => [.. Enumerable.Range(0, length).Select(_ => random.Next(labels))];

    private static CrfParameters Parameters(Random random, int labels, double localScale = 1, double transitionScale = 1)
    {
        var crf = new CrfParameters(Width, labels);
        foreach (var (tensor, scale) in crf.Tensors.Zip([localScale, localScale, transitionScale]))
        {
            tensor.MapInPlace(_ => scale * ((2 * random.NextDouble()) - 1));
        }

        return crf;
    }
}
