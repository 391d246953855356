namespace Weft.Numerics.Tests.Tensors;

public sealed class ShrinkingTests
{
    private static readonly ShrinkingRule[] Rules =
    [
        ShrinkingRule.Constant(0.3), ShrinkingRule.Constant(1), ShrinkingRule.Decaying(1), ShrinkingRule.Decaying(2.5),
        ShrinkingRule.Capped(0.1, 0.01), ShrinkingRule.Capped(1, 100),
    ];

    [Test]
    public void TwoUpdatesWorkedByHand()
    {
        var weights = new ShrinkingVector<double>(DenseVector.Create<double>([1, 2]), ShrinkingRule.Decaying(0.5));
        weights.IntersectAndAddInPlace(DenseVector.Create<double>([1, 0]));
        Assert.That(weights.ToArray(), Is.EqualTo([1.5, 1]));
        weights.IntersectAndAddInPlace(DenseVector.Create<double>([1, 0]));
        Assert.That(weights.ToArray(), Is.EqualTo([2.125, 0.75]));
    }

    [Test]
    public void AnyHistoryAgreesWithEagerScaling([ValueSource(nameof(Rules))] ShrinkingRule rule, [Values] bool isMatrix)
    {
        var (samples, random) = (new Samples<double>(1), new Random(2));
        var start = samples.Matrix(Kind.Dense, 4, 6);
        NumericTensor<double> lazy = isMatrix
            ? new ShrinkingMatrix<double>(start, rule)
            : new ShrinkingVector<double>(start.Reshape(24), rule);
        var eager = start.Reshape(24).ToArray();
        for (var t = 1; t <= 1000; t++)
        {
            var step = samples.Vector(random.Next(8) == 0 ? Kind.Dense : Kind.Sparse, 24);
            lazy.IntersectAndAddInPlace(step.Reshape(lazy.Shape), g => g / 4);
            eager = [.. eager.Select((w, i) => (w * (1 - (rule.BaseRate / (rule.Decays ? t : 1)))) + (step[i] / 4))];
            var factor = Math.Min(1, 1 / (Math.Sqrt(rule.Lambda ?? 0) * Norm()));
            switch (random.Next(20))
            {
                case 0:
                    lazy.ScaleInPlace(-0.01);
                    factor *= -0.01;
                    break;
                case 1:
                    lazy = lazy.Copy();
                    break;
                case 2:
                    lazy = isMatrix ? NumericMatrix.FromBytes<double>(lazy.ToBytes()) : NumericVector.FromBytes<double>(lazy.ToBytes());
                    break;
                case 3:
                    (lazy is NumericMatrix<double> matrix ? matrix.Row(0) : (NumericVector<double>)lazy)[1] = 7;
                    eager[1] = 7 / factor;
                    break;
            }

            eager = [.. eager.Select(w => w * factor)];
            Assert.That(lazy.Reshape(24).ToArray(), Is.EqualTo(eager).Within(1e-9));
            Assert.That(lazy.TwoNorm(), Is.EqualTo(Norm()).Within(1e-9));
        }

        double Norm() => Math.Sqrt(eager.Sum(w => w * w));
    }

    [Test]
    public void ScalingAndSparseUpdatesLeaveOtherStoredValuesAlone()
    {
        var weights = new ShrinkingVector<float>(new DenseVector<float>(100, 3), ShrinkingRule.Capped(0.5, 1));
        weights.ScaleInPlace(0.5f);
        weights.IntersectAndAddInPlace(SparseVector.Create<float>(100, [0], [1]));
        Assert.That(weights.Stored.Values[1..].ToArray(), Is.All.EqualTo(3));
        Assert.That(weights.ToDense().TwoNorm(), Is.EqualTo(1).Within(1e-6));
    }

    [Test]
    public void TheNormSurvivesCancellation()
    {
        var weights = new ShrinkingVector<double>(DenseVector.Create<double>([0, 1]), ShrinkingRule.Capped(0, 1e-30));
        weights.IntersectAndAddInPlace(SparseVector.Create<double>(2, [0], [1e12]));
        weights.IntersectAndAddInPlace(SparseVector.Create<double>(2, [0], [-1e12]));
        Assert.That(weights.TwoNorm(), Is.EqualTo(1));
    }
}
