using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Weft.Numerics.Tests.Factorizations;

[TestFixture(typeof(float))]
[TestFixture(typeof(double))]
public class FactorizationTests<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static readonly int[] Sizes = [1, 2, 3, 8, 9, 17, 33, 65, 139];
    private static readonly double Epsilon = typeof(T) == typeof(float) ? Math.ScaleB(1, -23) : Math.ScaleB(1, -52);

    [Test]
    public void Cholesky_agrees_with_MathNet([ValueSource(nameof(Sizes))] int size)
    {
        var a = PositiveDefinite(size);
        var (actual, expected) = (a.Cholesky()!, Peer(a).Cholesky());
        AssertClose(Peer(actual.Lower), expected.Factor);
        Assert.That(D(actual.LogDeterminant), Is.EqualTo(expected.DeterminantLn).Within(20 * size * Epsilon));
        AssertSolves(actual, a);
    }

    [Test]
    public void Lu_agrees_with_MathNet([ValueSource(nameof(Sizes))] int size)
    {
        var a = RandomMatrices.Uniform<T>(size, size, seed: size);
        var (actual, expected) = (a.Lu()!, Peer(a).LU());
        AssertClose(Peer(actual.Lower) * Peer(actual.Upper), Peer(actual.PermutationMatrix * a));
        AssertClose(Peer(actual.Upper), expected.U, slack: size);
        Assert.That(Peer(actual.PermutationMatrix).Determinant(), Is.EqualTo(actual.HasOddSwaps ? -1 : 1));
        Assert.That(actual.DeterminantSign, Is.EqualTo(Math.Sign(expected.Determinant)));
        Assert.That(D(actual.LogDeterminant), Is.EqualTo(Math.Log(Math.Abs(expected.Determinant))).Within(100 * size * Epsilon));
        AssertSolves(actual, a);
    }

    [Test]
    public void Eigen_agrees_with_MathNet([ValueSource(nameof(Sizes))] int size)
    {
        var half = RandomMatrices.Uniform<T>(size, size, seed: size);
        var a = half + half.Transpose();
        var actual = a.Eigen()!;
        var expected = Peer(a).Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).OrderDescending().ToArray();
        var (v, q, values) = (Peer(actual.Vectors), Peer(actual.HouseholderMatrix), Matrix<double>.Build.DenseOfDiagonalArray(expected));
        Assert.That(actual.Values.ToArray().Select(D), Is.EqualTo(expected).Within(20 * size * Epsilon));
        AssertClose(v * values * v.Transpose(), Peer(a));
        AssertClose(v * v.Transpose(), Matrix<double>.Build.DenseIdentity(size));
        var (diagonal, beside) = (actual.Diagonal, actual.OffDiagonal);
        var form =
            RandomMatrices.Of<T>(size, size, (i, j) => i == j ? D(diagonal[i]) : Math.Abs(i - j) == 1 ? D(beside[Math.Min(i, j)]) : 0);
        AssertClose(q * Peer(form) * q.Transpose(), Peer(a));
        Assert.That(actual.IsPositiveDefinite, Is.EqualTo(expected[^1] > 0));
        AssertSolves(actual, a);
    }

    [Test]
    public void An_empty_matrix_has_a_determinant_of_one()
    {
        foreach (var factorization in All(new DenseMatrix<T>(0, 0)))
        {
            Assert.That((factorization!.Determinant, factorization.Inverse().RowCount), Is.EqualTo((T.One, 0)));
        }
    }

    [Test]
    public void Scale_does_not_matter([Values(1e-30, 1e30)] double scale)
    {
        var a = PositiveDefinite(21) * T.CreateChecked(scale);
        foreach (var factorization in All(a))
        {
            AssertSolves(factorization!, a);
            Assert.That(D(factorization!.LogDeterminant), Is.EqualTo(Peer(a).Cholesky().DeterminantLn).Within(4000 * Epsilon));
        }
    }

    [Test]
    public void A_badly_scaled_diagonal_is_solved_in_every_element()
    {
        var a = RandomMatrices.Of<T>(3, 3, (i, j) => i == j ? Math.Pow(1e20, i - 1) : 0);
        foreach (var factorization in All(a.Sparsify(T.Zero)))
        {
            Assert.That(factorization!.Solve(a * new DenseVector<T>(3, T.One)).ToArray().Select(D), Is.All.EqualTo(1).Within(4 * Epsilon));
            Assert.That(D(factorization.Determinant), Is.EqualTo(1).Within(8 * Epsilon));
        }
    }

    [Test]
    public void Badly_scaled_rows_and_columns_factor_and_solve()
    {
        var (core, ones) = (PositiveDefinite(20), new DenseVector<T>(20, T.One));
        var rows = RandomMatrices.Of<T>(20, 20, (i, j) => D(core[i, j]) * Scale(i));
        Assert.That(rows.Lu()!.Solve(rows * ones).ToArray().Select(D), Is.All.EqualTo(1).Within(200 * Epsilon));

        var both = RandomMatrices.Of<T>(20, 20, (i, j) => D(core[i, j]) * Scale(i) * Scale(j));
        var x = DenseVector.Create<T>([.. Enumerable.Range(0, 20).Select(i => T.CreateChecked(1 / Scale(i)))]);
        Assert.That(both.Cholesky()!.Solve(both * x).ToArray().Select((v, i) => D(v) * Scale(i)), Is.All.EqualTo(1).Within(200 * Epsilon));
        Assert.That(both.Lu(), Is.Not.Null);

        static double Scale(int i) => Math.ScaleB(1, ((i * 7 % 20) - 10) * 4);
    }

    [Test]
    public void An_ill_conditioned_matrix_leaves_a_small_residual()
    {
        var size = typeof(T) == typeof(float) ? 5 : 10;
        var hilbert = RandomMatrices.Of<T>(size, size, (i, j) => 1.0 / (i + j + 1));
        Array.ForEach(All(hilbert), factorization => AssertSolves(factorization!, hilbert));
    }

    [Test]
    public void A_matrix_that_is_singular_but_for_rounding_is_known([Values(2, 3, 5, 12, 40, 90)] int size)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var thin = RandomMatrices.Of<T>(size, size - 1, (_, _) => random.Next(-9, 10));
            var (gram, square) = (thin.Multiply(thin, transposeOther: true), RandomMatrices.Uniform<T>(size, size, seed));
            var repeated = RandomMatrices.Of<T>(size, size, (i, j) => D(square[i == size - 1 ? seed % (size - 1) : i, j]));
            Assert.That(
                new object?[] { gram.Cholesky(), gram.Lu(), repeated.Lu(), repeated.Transpose().Lu() }, Is.All.Null, $"seed {seed}");
            Assert.That(gram.Eigen()!.IsNonSingular, Is.False, $"seed {seed}");
        }
    }

    [Test]
    public void Repeated_and_zero_eigenvalues_converge([Values(0, 1)] int element)
    {
        var eigen = RandomMatrices.Of<T>(70, 70, (_, _) => element).Eigen()!;
        Assert.That(eigen.Values.ToArray().Select(D), Is.EqualTo(new double[69].Prepend(70.0 * element)).Within(700 * Epsilon));
        Assert.Throws<InvalidOperationException>(() => eigen.Inverse());
    }

    [Test]
    public void There_is_none_of_what_does_not_qualify([Values(double.NaN, double.PositiveInfinity)] double bad)
    {
        Assert.That(All(new DenseMatrix<T>(2, 3)), Is.All.Null);
        Assert.That(All(RandomMatrices.Of<T>(3, 3, (i, j) => i != j ? 0 : i == 2 ? bad : 1)), Is.All.Null);
        Assert.That(
            All(RandomMatrices.Of<T>(2, 2, (i, j) => i <= j ? 1 : 0)).Select(f => f is null), Is.EqualTo(new[] { true, false, true }));
        Assert.That(RandomMatrices.Of<T>(2, 2, (i, j) => i == j ? 1 : 2).Cholesky(), Is.Null);
        Assert.That(
            () => PositiveDefinite(2).Lu()!.Solve(new DenseVector<T>(3)), Throws.ArgumentException.With.Message.Contains("[2, 2] and [3]"));
    }

    [Test]
    public void The_number_of_threads_does_not_change_a_bit()
    {
        var a = PositiveDefinite(400);
        Assert.That(a.Cholesky(threads: 1)!.Inverse().Equals(a.Cholesky(threads: 5)!.Inverse()));
        Assert.That(a.Lu(threads: 1)!.Inverse().Equals(a.Lu(threads: 5)!.Inverse()));
    }

    private static double D(T value) => double.CreateChecked(value);

    private static Factorization<T>?[] All(NumericMatrix<T> a) => [a.Cholesky(), a.Lu(), a.Eigen()];

    private static Matrix<double> Peer(NumericMatrix<T> a) => Matrix<double>.Build.Dense(a.RowCount, a.ColumnCount, (i, j) => D(a[i, j]));

    private static DenseMatrix<T> PositiveDefinite(int size)
    {
        var root = RandomMatrices.Uniform<T>(size, size, seed: size);
        return (root.Multiply(root, transposeOther: true) * T.CreateChecked(1.0 / size)) + DenseMatrix.Identity<T>(size);
    }

    private static void AssertClose(Matrix<double> actual, Matrix<double> expected, double slack = 1) => Assert.That(
        (actual - expected).InfinityNorm() / expected.InfinityNorm(), Is.AtMost(8 * slack * expected.RowCount * Epsilon));

    private static void AssertSolves(Factorization<T> factorization, DenseMatrix<T> a)
    {
        var size = a.RowCount;
        var (wide, narrow) = (RandomMatrices.Uniform<T>(size, size + 3, seed: 5), RandomMatrices.Uniform<T>(size, 1, seed: 6));
        AssertResidual(factorization.Solve(wide), wide);
        AssertResidual(factorization.Solve(narrow.Reshape(size)).Reshape(size, 1), narrow);
        AssertResidual(factorization.Inverse(), DenseMatrix.Identity<T>(size));

        void AssertResidual(NumericMatrix<T> x, DenseMatrix<T> b) => Assert.That(
            ((Peer(a) * Peer(x)) - Peer(b)).InfinityNorm() / Peer(a).InfinityNorm() / Peer(x).InfinityNorm(),
                Is.AtMost(8 * size * Epsilon));
    }
}
