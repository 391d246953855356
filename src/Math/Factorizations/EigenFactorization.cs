using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>A symmetric matrix as V · Λ · Vᵀ. Solving and inverting throw unless it <see cref="IsNonSingular"/>.</summary>
public sealed class EigenFactorization<T> : Factorization<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T[] _values;
    private readonly DenseMatrix<T> _vectorsAsRows;
    private readonly Tridiagonal _form;
    private readonly int _exponent;

    private EigenFactorization(T[] values, DenseMatrix<T> vectorsAsRows, Tridiagonal form, int exponent, bool isNonSingular, int threads)
        : base(values.Length, values, threads) =>
        (_values, _vectorsAsRows, _form, _exponent, IsNonSingular) = (values, vectorsAsRows, form, exponent, isNonSingular);

    /// <summary>A copy of the eigenvalues, descending by signed value.</summary>
    public DenseVector<T> Values => DenseVector.Create<T>(_values);

    /// <summary>A copy of V, whose columns are orthonormal eigenvectors in the order of <see cref="Values"/>.</summary>
    public DenseMatrix<T> Vectors => _vectorsAsRows.Transpose();

    /// <summary>A copy of the diagonal of the tridiagonal form, Qᵀ · A · Q.</summary>
    public DenseVector<T> Diagonal => DenseVector.Create<T>(Unscaled(_form.Diagonal, _exponent));

    /// <summary>A copy of the elements beside the diagonal of the tridiagonal form, which are one fewer.</summary>
    public DenseVector<T> OffDiagonal => DenseVector.Create<T>(Unscaled(_form.OffDiagonal.SkipLast(1), _exponent));

    /// <summary>A copy of Q, the product of the Householder reflections that make the matrix tridiagonal.</summary>
    public DenseMatrix<T> HouseholderMatrix => Converted<double, T>(_form.Basis).Transpose();

    /// <summary>Whether every eigenvalue is further from zero than its rounding error.</summary>
    public bool IsNonSingular { get; }

    /// <summary>Whether every eigenvalue is above zero by more than its rounding error.</summary>
    public bool IsPositiveDefinite => IsNonSingular && (Size == 0 || _values[^1] > T.Zero);

    /// <summary>A copy of the eigenvector of the eigenvalue at an index.</summary>
    public DenseVector<T> Vector(int index) => _vectorsAsRows.Row(Shapes.CheckIndex(index, Size, nameof(index))).Copy();

    /// <summary>Works in double, on a copy that a power of two has brought near 1.</summary>
    internal static EigenFactorization<T>? Of(DenseMatrix<T> matrix, int threads)
    {
        var scaled = Converted<T, double>(matrix);
        var largest = scaled.Values.IsEmpty ? 0 : TensorPrimitives.MaxMagnitude<double>(scaled.Values);
        var exponent = largest == 0 ? 0 : Math.ILogB(largest);
        foreach (ref var value in scaled.Values)
        {
            value = Math.ScaleB(value, -exponent);
        }

        var form = Tridiagonal.Of(scaled.Copy());
        if (form.Diagonalized() is not { } solved)
        {
            return null;
        }

        int[] order = [.. Enumerable.Range(0, matrix.RowCount).OrderByDescending(i => solved.Diagonal[i])];
        var values = Unscaled(order.Select(i => solved.Diagonal[i]), exponent);
        var vectors = Converted<double, T>(DenseMatrix.FromRows<double>([.. order.Select(solved.Basis.Row)]));
        var isNonSingular = !values.Any(T.IsZero) && StandClearOfZero(scaled, solved, threads);
        return values.All(T.IsFinite) ? new(values, vectors, form, exponent, isNonSingular, threads) : null;
    }

    private protected override DenseMatrix<T> SolveOwned(DenseMatrix<T> right)
    {
        if (!IsNonSingular)
        {
            throw new InvalidOperationException(
                "The matrix is singular, so it has no inverse or unique solution. Check IsNonSingular first.");
        }

        var coordinates = _vectorsAsRows.Multiply(right, threads: Threads);
        for (var i = 0; i < Size; i++)
        {
            var row = coordinates.Stored.Row(i).Values;
            TensorPrimitives.Divide(row, _values[i], row);
        }

        return _vectorsAsRows.Multiply(coordinates, transposeThis: true, threads: Threads);
    }

    /// <summary>An eigenvalue's error is its distance from vᵀ·A·v, plus what rounding the elements of A could move it by.</summary>
    private static bool StandClearOfZero(DenseMatrix<double> matrix, Tridiagonal solved, int threads)
    {
        var (vectors, magnitudes) = (solved.Basis, Magnitudes(solved.Basis));
        var (images, bounds) = (vectors.Multiply(matrix, threads: threads), magnitudes.Multiply(Magnitudes(matrix), threads: threads));
        return solved.Diagonal.Index().All(value => Math.Abs(value.Item)
            > (4 * Math.Abs(value.Item - images.Row(value.Index).Dot(vectors.Row(value.Index))))
            + (Epsilon * bounds.Row(value.Index).Dot(magnitudes.Row(value.Index))));
    }

    private static DenseMatrix<double> Magnitudes(DenseMatrix<double> matrix)
    {
        var copy = matrix.Copy();
        TensorPrimitives.Abs<double>(copy.Values, copy.Values);
        return copy;
    }

    private static T[] Unscaled(IEnumerable<double> values, int exponent) =>
        [.. values.Select(value => T.CreateTruncating(Math.ScaleB(value, exponent)))];

    private static DenseMatrix<TTo> Converted<TFrom, TTo>(DenseMatrix<TFrom> matrix)
        where TFrom : unmanaged, IFloatingPointIeee754<TFrom>
        where TTo : unmanaged, IFloatingPointIeee754<TTo>
    {
        var converted = new DenseMatrix<TTo>(matrix.RowCount, matrix.ColumnCount);
        TensorPrimitives.ConvertTruncating<TFrom, TTo>(matrix.Values, converted.Values);
        return converted;
    }
}
