using System.Numerics;

namespace Weft.Numerics;

/// <summary>A factorization of a square matrix A. It shares nothing with A, never changes, and may be used by many threads.</summary>
public interface IFactorization<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The number of rows of A, and of its columns.</summary>
    int Size { get; }

    /// <summary>The determinant. It overflows or underflows only if its true value does.</summary>
    T Determinant { get; }

    /// <summary>The natural logarithm of the determinant's magnitude, which is finite even where the determinant overflows.</summary>
    T LogDeterminant { get; }

    /// <summary>The sign of the determinant: −1, 0 or 1.</summary>
    int DeterminantSign { get; }

    /// <summary>The x for which A · x is the given vector.</summary>
    DenseVector<T> Solve(NumericVector<T> vector);

    /// <summary>The X for which A · X is the given matrix.</summary>
    DenseMatrix<T> Solve(NumericMatrix<T> matrix);

    /// <summary>The inverse of A.</summary>
    DenseMatrix<T> Inverse();
}
