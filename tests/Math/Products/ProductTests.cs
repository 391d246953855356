using System.Numerics;
using Weft.Numerics.Tests.Tensors;

namespace Weft.Numerics.Tests.Products;

[TestFixture(typeof(float))]
[TestFixture(typeof(double))]
public class ProductTests<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static readonly int[] Sizes = [0, 1, 1, 2, 5, 6, 7, 13, 16, 17, 33, 48, 64, 65, 101];

    [Test]
    public void Spans_agree_with_the_naive_product_and_leave_the_gaps_alone()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 400; trial++)
        {
            var sizes = random.GetItems(Sizes, 3);
            sizes[trial % 3] += trial % 10 == 0 ? 513 : 0;
            var (m, n, k) = (sizes[0], sizes[1], sizes[2]);
            var (flipA, flipB, adds) = (random.Next(2) == 0, random.Next(2) == 0, random.Next(2) == 0);
            var (strideA, strideB, strideC) = ((flipA ? m : k) + random.Next(2), (flipB ? k : n) + random.Next(2), n + random.Next(2));
            var (a, b, c) = (Integers((flipA ? k : m) * strideA), Integers((flipB ? n : k) * strideB), Integers((m * strideC) + 70));
            foreach (var values in new[] { a, b, c }.Where(values => values.Length > 0 && random.Next(4) == 0))
            {
                values[random.Next(values.Length)] = random.Next(2) == 0 ? T.NaN : T.PositiveInfinity;
            }

            var expected = c.ToArray();
            for (var cell = 0; cell < m * n; cell++)
            {
                var (i, j) = Math.DivRem(cell, n);
                var sum = adds ? c[(i * strideC) + j] : T.Zero;
                for (var p = 0; p < k; p++)
                {
                    sum += a[flipA ? (p * strideA) + i : (i * strideA) + p] * b[flipB ? (j * strideB) + p : (p * strideB) + j];
                }

                expected[(i * strideC) + j] = sum;
            }

            var left = flipA ? new ReadOnlyMatrixSpan<T>(a, k, m, strideA).Transpose() : new(a, m, k, strideA);
            var right = flipB ? new ReadOnlyMatrixSpan<T>(b, n, k, strideB).Transpose() : new(b, k, n, strideB);
            if (adds)
            {
                MatrixProduct.MultiplyAdd(left, right, c, strideC);
            }
            else
            {
                MatrixProduct.Multiply(left, right, c, strideC);
            }

            Assert.That(c.SequenceEqual(expected), $"trial {trial}: {m} × {k} × {n}");
        }

        T[] Integers(int count) => [.. Enumerable.Range(0, count).Select(_ => T.CreateChecked(random.Next(-8, 9)))];
    }

    [TestCase(301, 270, 530)]
    [TestCase(7, 3000, 900)]
    [TestCase(2000, 10, 784)]
    [TestCase(13, 65, 20000)]
    public void The_number_of_threads_does_not_change_a_bit(int m, int n, int k)
    {
        var (a, b) = (RandomMatrices.Uniform<T>(m, k, seed: 1), RandomMatrices.Uniform<T>(k, n, seed: 2));
        var (expected, aT, bT) = (a.Multiply(b, threads: 1), a.Transpose(), b.Transpose());
        foreach (var threads in new[] { 2, 3, 7, 64 })
        {
            Assert.That(a.Multiply(b, threads: threads).Values.SequenceEqual(expected.Values));
            Assert.That(aT.Multiply(bT, true, true, threads).Values.SequenceEqual(expected.Values));
        }
    }

    [Test]
    public void Every_mix_of_kinds_agrees_with_the_naive_product([Values] Kind left, [Values] Kind right)
    {
        var (samples, random) = (new Samples<T>(3), new Random(3));
        for (var trial = 0; trial < 60; trial++)
        {
            var sizes = random.GetItems([0, 1, 2, 7, 19], 3);
            var (a, b) = (samples.Matrix(left, sizes[0], sizes[1]), samples.Matrix(right, sizes[1], sizes[2]));
            var (flipA, flipB) = (trial % 2 == 0, trial % 4 < 2);
            var product = (flipA ? a.Transpose() : a).Multiply(flipB ? b.Transpose() : b, flipA, flipB);
            Assert.That(product.Shape, Is.EqualTo(new[] { sizes[0], sizes[2] }));
            Assert.That(product.IsSparse, Is.EqualTo(a.IsSparse && b.IsSparse));
            Assert.That(Samples<T>.Values(product), Is.EqualTo(Samples<T>.Values(a).Select(row => Times(row, b))));

            var (x, y) = (samples.Vector(right, sizes[0]), samples.Vector(right, sizes[1]));
            Assert.That(Samples<T>.Values(x * a), Is.EqualTo(Times(Samples<T>.Values(x), a)));
            Assert.That(Samples<T>.Values(a * y), Is.EqualTo(Times(Samples<T>.Values(y), a.Transpose())));
        }

        static double[] Times(double[] row, NumericMatrix<T> matrix) =>
            [.. Enumerable.Range(0, matrix.ColumnCount).Select(j => row.Select((x, i) => x * double.CreateChecked(matrix[i, j])).Sum())];
    }

    [Test]
    public void An_implicit_zero_times_NaN_is_zero()
    {
        var (sparse, dense) = (DenseMatrix.Identity<T>(2).Sparsify(), DenseMatrix.Create<T>([[T.NaN, T.One], [T.One, T.One]]));
        Assert.That((sparse * dense).Equals(dense) && (dense * sparse).Equals(dense));
    }

    [Test]
    public void Bad_arguments_are_refused()
    {
        var (a, values) = (new DenseMatrix<T>(2, 3), new T[4]);
        Assert.That(() => a * new DenseMatrix<T>(4, 5), Throws.ArgumentException.With.Message.Contains("[2, 3] and [4, 5]"));
        Assert.That(() => a * new DenseVector<T>(2), Throws.ArgumentException.With.Message.Contains("[2, 3] and [2]"));
        Assert.Throws<ArgumentOutOfRangeException>(() => _ = new DenseMatrix<T>(70000, 1) * new DenseMatrix<T>(1, 70000));
        Assert.Throws<ArgumentOutOfRangeException>(() => a.Multiply(a, transposeThis: true, threads: 0));
        Assert.Throws<ArgumentException>(() => _ = new ReadOnlyMatrixSpan<T>(values, 65537, 1, 65536));
        Assert.Throws<ArgumentException>(() => MatrixProduct.Multiply<T>(new(values, 2, 2), new(values, 2, 2), new T[3]));
        Assert.Throws<ArgumentException>(() => MatrixProduct.Multiply<T>(new(values, 2, 2), new(values, 2, 2), values));
    }
}
