using System.Numerics;

namespace Weft.Numerics.Tests.Tensors;

[TestFixture(typeof(float))]
[TestFixture(typeof(double))]
public sealed class MatrixTests<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private static readonly (int Rows, int Columns)[] Sizes = [(0, 0), (0, 3), (3, 0), (1, 1), (1, 9), (9, 1), (5, 7), (35, 18)];

    [Test]
    public void ReadingAgreesWithArrays([Values] Kind kind)
    {
        var samples = new Samples<T>(1);
        foreach (var (rows, columns) in Sizes)
        {
            var m = samples.Matrix(kind, rows, columns);
            var x = Values(m);
            double[][] transposed = [.. Enumerable.Range(0, columns).Select(j => x.Select(row => row[j]).ToArray())];
            Assert.That(m.ToArray(), Is.EqualTo(x.Select(row => row.Select(N))));
            Assert.That(Values(m.Transpose()), Is.EqualTo(transposed));
            Assert.That(Enumerable.Range(0, columns).Select(j => Values(m.Column(j))), Is.EqualTo(transposed));
            Assert.That(Values(m.RowSums()), Is.EqualTo(x.Select(row => row.Sum())));
            Assert.That(Values(m.ColumnSums()), Is.EqualTo(transposed.Select(column => column.Sum())));
            Assert.That(Enumerable.Range(0, columns).Select(m.ColumnSum), Is.EqualTo(m.ColumnSums().ToArray()));
            Assert.That(Values(m.Reshape(rows * columns)), Is.EqualTo(x.SelectMany(row => row)));
            Assert.That(m.Reshape([columns, rows]).Reshape(rows, columns).Equals(m));
            Assert.That(m.Equals(DenseMatrix.FromRows(m)) && m.Equals(SparseMatrix.FromRows(m)) && m.Equals(m.Sparsify()));
            Assert.That(double.CreateChecked(m.TwoNorm()), Is.EqualTo(Math.Sqrt(x.Sum(row => row.Sum(p => p * p)))).Within(1e-4));
            if (rows * columns > 0)
            {
                var (js, @is) = (samples.Indices(rows, columns), samples.Indices(columns, rows));
                Assert.That(Values(m.GatherFromRows(js)), Is.EqualTo(js.Select((j, i) => x[i][j])));
                Assert.That(Values(m.GatherFromColumns(@is)), Is.EqualTo(@is.Select((i, j) => x[i][j])));
                Assert.That(Values(m.SelectColumns(js)), Is.EqualTo(x.Select(row => js.Select(j => row[j]))));
            }
        }
    }

    [Test]
    public void PairsAgreeWithArrays([Values] Kind left, [Values] Kind right)
    {
        var samples = new Samples<T>(2);
        foreach (var (rows, columns) in Sizes)
        {
            var (m, n) = (samples.Matrix(left, rows, columns), samples.Matrix(right, rows, columns));
            var (x, y) = (Values(m), Values(n));
            Assert.That(Values(m + (n * N(2))), Is.EqualTo(x.Select((row, i) => row.Select((p, j) => p + (2 * y[i][j])))));
            Assert.That(Values(m - n), Is.EqualTo(x.Select((row, i) => row.Select((p, j) => p - y[i][j]))));

            var (across, down) = (samples.Vector(right, columns), samples.Vector(right, rows));
            var (u, v) = (Values(across), Values(down));
            bool[][] inN = [.. n.Select(Samples<T>.Active)];
            AssertUpdate(m, () => m.IntersectAndAddInPlace(n), (p, i, j) => p + y[i][j]);
            AssertUpdate(m, () => m.AddToEachRow(across), (p, i, j) => p + u[j]);
            AssertUpdate(m, () => m.AddToEachColumn(down), (p, i, j) => p + v[i]);
            AssertUpdate(m, () => m.ScaleRowsInPlace(down), (p, i, j) => p * v[i]);
            AssertUpdate(m, () => m.HadamardProductInPlace(n), (p, i, j) => inN[i][j] ? p * y[i][j] : p);
        }
    }

    [Test]
    public void CellsAndColumnsCanBeSet([Values(Kind.Dense, Kind.Shrinking)] Kind kind)
    {
        var samples = new Samples<T>(3);
        var (m, column) = (samples.Matrix(kind, 5, 7), samples.Vector(Kind.Sparse, 5));
        var (js, @is) = (samples.Indices(5, 7), samples.Indices(7, 5));
        AssertUpdate(m, () => m.ScatterAddToRows(js, N(3)), (p, i, j) => js[i] == j ? p + 3 : p);
        AssertUpdate(m, () => m.ScatterAddToColumns(@is, N(3)), (p, i, j) => @is[j] == i ? p + 3 : p);
        AssertUpdate(m, () => m.SetColumn(2, column), (p, i, j) => j == 2 ? double.CreateChecked(column[i]) : p);
    }

    [Test]
    public void ASparseMatrixThatWouldGrowIsLeftAsItWas()
    {
        var m = SparseMatrix.Create(2, 2, [0, 1, 2], [0, 1], [N(1), N(2)]);
        Assert.That(() => m.ScatterAddToRows([0, 0], T.One), Throws.InvalidOperationException.With.Message.Contain("[1, 0]"));
        Assert.That(() => m.SetColumn(0, new DenseVector<T>(2, N(7))), Throws.InvalidOperationException);
        m.ScatterAddToColumns([0, 1], T.One);
        Assert.That(m.ToString(), Is.EqualTo("2 × 2\n{0: 2} of 2\n{1: 3} of 2"));
    }

    [Test]
    public void RowsAreLive([Values] Kind kind)
    {
        var m = new Samples<T>(4).Matrix(kind, 6, 6);
        var row = m.Row(2);
        AssertUpdate(m, () => row.ScaleInPlace(N(3)), (p, i, j) => i == 2 ? 3 * p : p);
        m.ScaleInPlace(N(2));
        var own = Values(m)[2];
        Assert.That(Values(row), Is.EqualTo(own));
        AssertUpdate(m, () => m.AddToEachRow(row), (p, i, j) => p + own[j]);
        own = Values(m)[2];
        AssertUpdate(m, () => m.ScaleRowsInPlace(row), (p, i, j) => p * own[i]);
    }

    [Test]
    public void SymmetryIsExact([Values] Kind kind)
    {
        var m = new Samples<T>(5).Matrix(kind, 37, 37);
        var symmetric = m + m.Transpose();
        Assert.That((symmetric.IsSymmetric, m.IsSymmetric, new DenseMatrix<T>(2, 3).IsSymmetric), Is.EqualTo((true, false, false)));
        foreach (var (row, column, value) in symmetric.ActiveElements.Where(at => at.Row != at.Column).ToArray())
        {
            symmetric[row, column] = T.BitIncrement(value);
            Assert.That(symmetric.IsSymmetric, Is.False);
            symmetric[row, column] = value;
        }
    }

    [Test]
    public void AHugeSparseMatrixCostsOnlyItsElements()
    {
        var m = SparseMatrix.Create<T>(3, int.MaxValue, [new(2, int.MaxValue - 1, T.One)]);
        Assert.That(((m + m)[2, int.MaxValue - 1], m.ElementCount, m.Equals(m.Copy())), Is.EqualTo((N(2), 3L * int.MaxValue, true)));
        Assert.That(m.ToDense, Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contain("[3, 2147483647]"));
    }

    [Test]
    public void BadShapesAreRefusedByName()
    {
        var m = new DenseMatrix<T>(2, 3);
        Assert.That(() => m + m.Transpose(), Throws.ArgumentException.With.Message.Contain("[2, 3] and [3, 2]"));
        Assert.That(() => m.AddToEachRow(m.Column(0)), Throws.ArgumentException.With.Message.Contain("[2, 3] and [2]"));
        Assert.That(() => m.GatherFromColumns([0]), Throws.ArgumentException.With.Message.Contain("[2, 3] and [1]"));
        Assert.That(() => m.Reshape(-2, -3), Throws.ArgumentException);
        Assert.That(() => DenseMatrix.Create<T>([[T.One], []]), Throws.ArgumentException.With.Message.Contain("[1] and [0]"));
        Assert.That(() => m[0, 3], Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => m.SelectColumns(0, 3), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => new DenseMatrix<T>(65_536, 65_536), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => SparseMatrix.Create<T>(1, 1, [new(0, 0, T.One), new(0, 0, T.One)]), Throws.ArgumentException);
        Assert.That(() => SparseMatrix.Create<T>(1, 1, [new(1, 0, T.One)]), Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    private static T N(double value) => Samples<T>.N(value);

    private static double[][] Values(NumericMatrix<T> matrix) => Samples<T>.Values(matrix);

    private static double[] Values(NumericVector<T> vector) => Samples<T>.Values(vector);

    private static void AssertUpdate(NumericMatrix<T> matrix, Action update, Func<double, int, int, double> naive)
    {
        var (before, active) = (Values(matrix), matrix.Select(Samples<T>.Active).ToArray());
        update();
        Assert.That(Values(matrix), Is.EqualTo(before.Select((row, i) => row.Select((p, j) => active[i][j] ? naive(p, i, j) : 0))));
    }
}
