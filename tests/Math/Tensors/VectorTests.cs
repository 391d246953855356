using System.Numerics;

namespace Weft.Numerics.Tests.Tensors;

[TestFixture(typeof(float))]
[TestFixture(typeof(double))]
public sealed class VectorTests<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static readonly int[] Sizes = [0, 1, 2, 3, 7, 16, 17, 65, 512, 513, 2100];
    private static readonly double Precision = typeof(T) == typeof(float) ? 1e-6 : 1e-14;

    [Test]
    public void PairsAgreeWithNaiveArithmetic([Values] Kind left, [Values] Kind right)
    {
        var samples = new Samples<T>(1);
        foreach (var size in Sizes)
        {
            var (a, b) = (samples.Vector(left, size), samples.Vector(right, size));
            var (x, y) = (Values(a), Values(b));
            var dot = x.Zip(y, (p, q) => p * q).Sum();
            Assert.That(Values(a + b), Is.EqualTo(x.Zip(y, (p, q) => p + q)));
            Assert.That(Values(a - b), Is.EqualTo(x.Zip(y, (p, q) => p - q)));
            Assert.That((a + b).IsSparse, Is.EqualTo(a.IsSparse && b.IsSparse));
            AssertNear(a.Dot(b), dot);
            AssertNear(a.EuclideanDistance(b), Math.Sqrt(x.Zip(y, (p, q) => (p - q) * (p - q)).Sum()));
            AssertNear(a.L1Distance(b), x.Zip(y, (p, q) => Math.Abs(p - q)).Sum());
            var cosine = dot == 0 ? 0 : dot / Math.Sqrt(x.Sum(p => p * p) * y.Sum(q => q * q));
            AssertNear(a.CosineSimilarity(b), cosine);
            AssertNear(a.CosineDistance(b), 1 - cosine);

            var c = samples.Vector(right, size % 5);
            Assert.That(Samples<T>.Values(a.Outer(c)), Is.EqualTo(x.Select(p => Values(c).Select(q => p * q))));
            Assert.That(Values(a), Is.EqualTo(x), "nothing above changes an operand");
        }
    }

    [Test]
    public void UpdatesTouchOnlyWhatBothStore([Values] Kind left, [Values] Kind right)
    {
        var samples = new Samples<T>(2);
        foreach (var size in Sizes)
        {
            Check((a, b) => a.IntersectAndAddInPlace(b), (p, q) => p + q);
            Check((a, b) => a.IntersectAndAddInPlace(b, N(3)), (p, q) => p + (3 * q));
            Check((a, b) => a.IntersectAndAddInPlace(b, q => (q * q) + T.One), (p, q) => p + (q * q) + 1);
            Check((a, b) => a.HadamardProductInPlace(b), (p, q) => p * q);
            Check((a, b) => a.HadamardProductInPlace(b, q => q + T.One), (p, q) => p * (q + 1));

            void Check(Action<NumericVector<T>, NumericVector<T>> update, Func<double, double, double> naive)
            {
                var a = samples.Vector(left, size);
                foreach (var b in new[] { samples.Vector(right, size), a })
                {
                    var (x, y, inA, inB) = (Values(a), Values(b), Samples<T>.Active(a), Samples<T>.Active(b));
                    update(a, b);
                    Assert.That(Values(a), Is.EqualTo(x.Select((p, i) => inA[i] && inB[i] ? naive(p, y[i]) : p)));
                }
            }
        }
    }

    [Test]
    public void ReductionsCountImplicitZeros([Values] Kind kind, [Values(-9, 0, 9)] int shift)
    {
        var samples = new Samples<T>(3);
        foreach (var size in Sizes.Skip(1).Concat(Enumerable.Repeat(3, 40)))
        {
            var a = samples.Vector(kind, size);
            a.AddScalarInPlace(N(shift));
            a.ScaleInPlace(N(-2));
            var x = Values(a);
            Assert.That((a.IndexOfMax(), a.IndexOfMin()), Is.EqualTo((Array.IndexOf(x, x.Max()), Array.IndexOf(x, x.Min()))));
            Assert.That((a.Max(), a.Min()), Is.EqualTo((N(x.Max()), N(x.Min()))));
            AssertNear(a.Sum(), x.Sum());
            AssertNear(a.Sum(p => p + T.One), x.Sum() + size);
            AssertNear(a.OneNorm(), x.Sum(Math.Abs));
            AssertNear(a.TwoNorm(), Math.Sqrt(x.Sum(p => p * p)));
            AssertNear(a.Variance(), ((size * x.Sum(p => p * p)) - (x.Sum() * x.Sum())) / size / size);
            AssertNear(a.Variance(N(2)), x.Average(p => (p - 2) * (p - 2)));
            Assert.That(a.Reduce(new List<T>(), (list, p) => [.. list, p]), Is.EqualTo(x.Select(N)).And.EqualTo(a.ToArray()));
        }
    }

    [Test]
    public void MapsSeeActiveElements([Values] Kind kind)
    {
        var a = new Samples<T>(4).Vector(kind, 33);
        var (x, active) = (Values(a), Samples<T>.Active(a));
        a.MapInPlace((i, p) => p + N(i));
        a.MapInPlace(p => p * p);
        Assert.That(Values(a), Is.EqualTo(x.Select((p, i) => active[i] ? (p + i) * (p + i) : 0)));
        a.Fill(T.One);
        Assert.That(Values(-a * N(2)), Is.EqualTo(active.Select(isActive => isActive ? -2 : 0)));
    }

    [Test]
    public void EqualityIsByValue([Values] Kind kind)
    {
        var a = new Samples<T>(5).Vector(kind, 40);
        var last = a.ActiveElements.Last().Index;
        a[last] = T.NaN;
        a.ScaleInPlace(N(-3));
        foreach (var same in new[] { a.Copy(), a.ToDense(), a.Sparsify(), a.Reshape(5, 8).Reshape(40) })
        {
            Assert.That((a.Equals(same), same.Equals(a), same.GetHashCode()), Is.EqualTo((true, true, a.GetHashCode())));
        }

        var other = a.ToDense();
        other[0] += N(0.25);
        Assert.That((a.Equals(other), a.ApproximatelyEquals(other, N(0.25)), a.ApproximatelyEquals(other, N(0.2))),
            Is.EqualTo((false, true, false)));
        other.CopyFrom(a);
        other[last] = T.One;
        Assert.That(a.ApproximatelyEquals(other, T.PositiveInfinity) || a.Equals(a.Reshape(1, 40)), Is.False);
        Assert.That(SparseVector.Create<T>(3, [], []).Equals(SparseVector.Create<T>(4, [], [])), Is.False);
    }

    [Test]
    public void NaNSpreads([Values] Kind kind)
    {
        var a = new Samples<T>(6).Vector(kind, 700);
        var index = a.ActiveElements.ElementAt(40).Index;
        a[index] = T.NaN;
        var ones = new DenseVector<T>(700, T.One);
        T[] results = [a.Sum(), a.OneNorm(), a.TwoNorm(), a.Max(), a.Min(), a.Variance(), a.Dot(ones), a.EuclideanDistance(ones),
            a.L1Distance(ones), a.CosineSimilarity(ones)];
        Assert.That(results, Is.All.NaN);
        Assert.That((a.IndexOfMax(), a.IndexOfMin()), Is.EqualTo((index, index)));
    }

    [Test]
    public void ExtremeScalesNeitherOverflowNorVanish([Values] bool isHuge)
    {
        var scale = Math.Pow(10, (typeof(T) == typeof(float) ? 30 : 300) * (isHuge ? 1 : -1));
        var (a, b) = (DenseVector.Create([N(3 * scale), N(4 * scale)]), SparseVector.Create(2, [1], [N(8 * scale)]));
        AssertNear(a.TwoNorm() / N(scale), 5);
        AssertNear(a.EuclideanDistance(b) / N(scale), 5);
        AssertNear(a.CosineSimilarity(b), 0.8);
    }

    [Test]
    public void LongSumsKeepTheirDigits() => AssertNear(new DenseVector<T>(5_000_000, N(0.1)).Mean(), 0.1);

    [Test]
    public void ANormalizerOfOnesOwnSeesTheScaledValues()
    {
        var matrix = DenseMatrix.Create([[N(1), N(3)], [N(4), N(6)]]);
        var vector = new ShrinkingVector<T>(matrix.Row(0), ShrinkingRule.Constant(0.5));
        vector.ScaleInPlace(N(2));
        vector.Normalize(LessFirst);
        matrix.NormalizeRows(LessFirst);

        Assert.That(vector.ToArray(), Is.EqualTo(new[] { N(0), N(4) }));
        Assert.That(matrix.Values.ToArray(), Is.EqualTo(new[] { N(0), N(2), N(0), N(2) }));
        Assert.That(() => vector.Sparsify().Normalize(LessFirst), Throws.InvalidOperationException);
        Assert.That(() => matrix.Sparsify().NormalizeRows(LessFirst), Throws.InvalidOperationException);

        static void LessFirst(Span<T> values) => (values[0], values[1]) = (T.Zero, values[1] - values[0]);
    }

    [TestCase(Normalizer.None, new[] { 1000, 1001.0 })]
    [TestCase(Normalizer.Sigmoid, new[] { 1.0, 1 })]
    [TestCase(Normalizer.Softmax, new[] { 0.2689414213699951, 0.7310585786300049 })]
    [TestCase(Normalizer.ShiftedSum, new[] { 0.01 / 1.02, 1.01 / 1.02 })]
    public void Normalizers(Normalizer normalizer, double[] expected)
    {
        var a = DenseVector.Create([N(1000), N(1001)]);
        var matrix = DenseMatrix.FromRows([a, a]);
        Assert.That(() => a.Sparsify().Normalize(normalizer), Throws.InvalidOperationException);
        new DenseVector<T>(0).Normalize(normalizer);
        a.Normalize(normalizer);
        matrix.NormalizeRows(normalizer);
        Assert.That(Values(a), Is.EqualTo(expected).Within(Precision).And.EqualTo(Values(matrix.Row(1))));
    }

    [Test]
    public void ExpNormalizeTakesALogarithm()
    {
        var a = DenseVector.Create([T.Zero, N(Math.Log(3))]);
        a.ExpNormalize(N(Math.Log(4)));
        Assert.That(Values(a), Is.EqualTo([0.25, 0.75]).Within(Precision));
    }

    [Test]
    public void ASparseVectorCannotGrow()
    {
        var a = SparseVector.Create(4, [3, 1], [N(30), N(10)]);
        a[1] += T.One;
        a[0] = T.Zero;
        Assert.That(() => a[2] = T.One, Throws.InvalidOperationException.With.Message.Contain("[2]"));
        Assert.That(() => a.CopyFrom(new DenseVector<T>(4, T.One)), Throws.InvalidOperationException);
        Assert.That(a.ToString(), Is.EqualTo("{1: 11, 3: 30} of 4"));
        Assert.That(a.Sparsify(N(11)).Indices.ToArray(), Is.EqualTo([3]));
    }

    [Test]
    public void NamedFeaturesBecomeAVector()
    {
        Dictionary<string, int> indices = new() { ["a"] = 0, ["b"] = 1, ["c"] = 2 };
        KeyValuePair<string, T>[] features = [new("c", N(2)), new("unseen", N(9)), new("a", N(1)), new("c", N(3))];
        Assert.That(Values(DenseVector.FromFeatures(features, indices, addBias: true)), Is.EqualTo([1, 0, 5, 1]));
        Assert.That(SparseVector.FromFeatures(features, indices).ToString(), Is.EqualTo("{0: 1, 2: 5} of 3"));
        Assert.That(() => DenseVector.FromFeatures(features[1..2], indices), Throws.ArgumentException.With.Message.Contain("unseen"));
        Assert.That(
            () => DenseVector.FromFeatures<T>([new("b", T.NaN)], indices), Throws.ArgumentException.With.Message.Contain("b is NaN"));
    }

    [Test]
    public void BadShapesAreRefusedByName()
    {
        var (a, b) = (new DenseVector<T>(3), SparseVector.Create<T>(4, [], []));
        Action[] mismatches = [() => a.Dot(b), () => a.Add(b), () => a.L1Distance(b), () => a.IntersectAndAddInPlace(b),
            () => a.HadamardProductInPlace(b), () => a.CopyFrom(b), () => a.Reshape(4), () => a.CosineDistance(b)];
        foreach (var mismatch in mismatches)
        {
            Assert.That(mismatch, Throws.ArgumentException.With.Message.Contain("[3] and [4]"));
        }

        Assert.That(() => b[4], Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => new DenseVector<T>(0).Max(), Throws.InvalidOperationException);
        Assert.That(() => SparseVector.Create(4, [1, 1], [T.One, T.One]), Throws.ArgumentException.With.Message.Contain("Index 1"));
        Assert.That(() => new DenseVector<T>(50_000).Outer(new DenseVector<T>(50_000)), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void WorkInPlaceAllocatesNothing([Values] Kind left, [Values] Kind right)
    {
        var samples = new Samples<T>(7);
        var (a, b) = (samples.Vector(left, 600), samples.Vector(right, 600));
        Work();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Work();
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);

        void Work()
        {
            a.ScaleInPlace(a.Dot(b) + a.TwoNorm() + a.Sum() + a.OneNorm() + a.Variance());
            a.IntersectAndAddInPlace(b, N(2));
            a.HadamardProductInPlace(b);
            a.AddScalarInPlace(T.One);
            a.MapInPlace(static p => -p);
            foreach (var (index, value) in a.ActiveElements)
            {
                a[index] = T.Sin(value);
            }
        }
    }

    private static T N(double value) => Samples<T>.N(value);

    private static double[] Values(NumericVector<T> vector) => Samples<T>.Values(vector);

    private static void AssertNear(T actual, double expected) =>
        Assert.That(double.CreateChecked(actual), Is.EqualTo(expected).Within(Precision * Math.Max(1, Math.Abs(expected))));
}
