namespace Weft.Numerics;

public abstract partial class NumericMatrix<T>
{
    /// <summary>The matrix product, which is sparse if both sides are.</summary>
    public static NumericMatrix<T> operator *(NumericMatrix<T> left, NumericMatrix<T> right) => left.Multiply(right);

    /// <summary>The matrix product.</summary>
    public static DenseMatrix<T> operator *(NumericMatrix<T> left, DenseMatrix<T> right) => (DenseMatrix<T>)left.Multiply(right);

    /// <summary>The matrix times a column vector.</summary>
    public static DenseVector<T> operator *(NumericMatrix<T> matrix, NumericVector<T> vector) => matrix.Multiply(vector);

    /// <summary>A row vector times the matrix.</summary>
    public static DenseVector<T> operator *(NumericVector<T> vector, NumericMatrix<T> matrix) =>
        matrix.Multiply(vector, transposeThis: true);

    /// <summary>The matrix product, which is sparse if both sides are.</summary>
    /// <param name="other">The right side.</param>
    /// <param name="transposeThis">Whether to use the transpose of this matrix.</param>
    /// <param name="transposeOther">Whether to use the transpose of the other.</param>
    /// <param name="threads">The most threads for a dense product; by default, one for each processor.</param>
    public virtual NumericMatrix<T> Multiply(
        NumericMatrix<T> other, bool transposeThis = false, bool transposeOther = false, int? threads = null)
    {
        ArgumentNullException.ThrowIfNull(other);
        if ((transposeThis ? RowCount : ColumnCount) != (transposeOther ? other.ColumnCount : other.RowCount))
        {
            throw ProductMismatch(other, transposeThis, transposeOther);
        }

        return Of(Product(Read(), transposeThis, other.Read(), transposeOther, MatrixProduct.ThreadCount(threads)));
    }

    /// <summary>The matrix times a column vector or, if the matrix is transposed, a row vector times the matrix.</summary>
    public DenseVector<T> Multiply(NumericVector<T> vector, bool transposeThis = false)
    {
        ArgumentNullException.ThrowIfNull(vector);
        if ((transposeThis ? RowCount : ColumnCount) != vector.Size)
        {
            throw ProductMismatch(vector, transposeThis, transposeOther: false);
        }

        // A pending multiplier goes on the result, so that a shrinking matrix is not copied.
        var product = new DenseVector<T>(!IsSparse ? Product(vector.Read(), transposeLeft: false, Stored, !transposeThis, threads: 1)
            : transposeThis ? SparseProduct<T>.SumsOfRows(vector.Read(), transposeLeft: false, Stored)
            : vector.IsSparse ? new Storage<T>(1, RowCount, [.. this.Select(vector.Dot)])
            : SparseProduct<T>.DotsOfRows(vector.Read(), Stored));
        if (Multiplier != T.One)
        {
            product.ScaleInPlace(Multiplier);
        }

        return product;
    }

    private static Storage<T> Product(in Storage<T> left, bool transposeLeft, in Storage<T> right, bool transposeRight, int threads)
    {
        if (left.IsSparse || right.IsSparse)
        {
            return SparseProduct<T>.Multiply(left, transposeLeft, right, transposeRight);
        }

        var a = new ReadOnlyMatrixSpan<T>(left.Values, left.Rows, left.Columns);
        var b = new ReadOnlyMatrixSpan<T>(right.Values, right.Rows, right.Columns);
        a = transposeLeft ? a.Transpose() : a;
        b = transposeRight ? b.Transpose() : b;

        // Every element is about to be overwritten.
        var values = GC.AllocateUninitializedArray<T>(Shapes.DenseLength(a.RowCount, b.ColumnCount));
        MatrixProduct.Multiply(a, b, values, threads: threads);
        return new(a.RowCount, b.ColumnCount, values);
    }

    private ArgumentException ProductMismatch(NumericTensor<T> other, bool transposeThis, bool transposeOther) => Shapes.Mismatch(
        (transposeThis, transposeOther) switch
        {
            (true, true) => "a product with both transposed",
            (true, false) => "a product with the first transposed",
            (false, true) => "a product with the second transposed",
            _ => "a product",
        },
        Shape,
        other.Shape);
}

public sealed partial class DenseMatrix<T>
{
    /// <summary>The matrix product.</summary>
    public static DenseMatrix<T> operator *(DenseMatrix<T> left, NumericMatrix<T> right) => left.Multiply(right);

    /// <summary>The matrix product.</summary>
    public static DenseMatrix<T> operator *(DenseMatrix<T> left, DenseMatrix<T> right) => left.Multiply(right);

    /// <inheritdoc/>
    public override DenseMatrix<T> Multiply(
        NumericMatrix<T> other, bool transposeThis = false, bool transposeOther = false, int? threads = null) =>
        (DenseMatrix<T>)base.Multiply(other, transposeThis, transposeOther, threads);
}

public sealed partial class SparseMatrix<T>
{
    /// <summary>The matrix product.</summary>
    public static SparseMatrix<T> operator *(SparseMatrix<T> left, SparseMatrix<T> right) => (SparseMatrix<T>)left.Multiply(right);
}
