using System.Numerics;

namespace Weft.Numerics;

/// <summary>A factorization of a square matrix A. It shares nothing with A, never changes, and may be used by many threads.</summary>
public abstract class Factorization<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // The determinant is _fraction · 2^_exponent, so no partial product leaves the range.
    private readonly double _fraction = 1;
    private readonly int _exponent;

    private protected Factorization(int size, IEnumerable<T> factorsOfDeterminant, int threads)
    {
        (Size, Threads) = (size, threads);
        foreach (var factor in factorsOfDeterminant.Select(double.CreateTruncating))
        {
            var exponent = factor == 0 ? 0 : Math.ILogB(factor);
            _fraction *= Math.ScaleB(factor, -exponent);
            var carry = Math.Abs(_fraction) >= 2 ? 1 : 0;
            _fraction = Math.ScaleB(_fraction, -carry);
            _exponent += exponent + carry;
        }
    }

    /// <summary>The number of rows of A, and of its columns.</summary>
    public int Size { get; }

    /// <summary>The determinant. It overflows or underflows only if its true value does.</summary>
    public T Determinant => T.CreateTruncating(Math.ScaleB(_fraction, _exponent));

    /// <summary>The natural logarithm of the determinant's magnitude, which is finite even where the determinant overflows.</summary>
    public T LogDeterminant => T.CreateTruncating(Math.Log(Math.Abs(_fraction)) + (_exponent * Math.Log(2)));

    /// <summary>The sign of the determinant: −1, 0 or 1.</summary>
    public int DeterminantSign => Math.Sign(_fraction);

    /// <summary>The distance from 1 to the next value of the element type.</summary>
    internal static double Epsilon => double.CreateTruncating(T.BitIncrement(T.One) - T.One);

    private protected int Threads { get; }

    /// <summary>The x for which A · x is the given vector.</summary>
    public DenseVector<T> Solve(NumericVector<T> vector)
    {
        ExpectRows(vector, (vector ?? throw new ArgumentNullException(nameof(vector))).Size);
        return DenseVector.Create<T>(SolveOwned(new(new Storage<T>(Size, 1, vector.ToArray()))).Values);
    }

    /// <summary>The X for which A · X is the given matrix.</summary>
    public DenseMatrix<T> Solve(NumericMatrix<T> matrix)
    {
        ExpectRows(matrix, (matrix ?? throw new ArgumentNullException(nameof(matrix))).RowCount);
        return SolveOwned(matrix.ToDense());
    }

    /// <summary>The inverse of A.</summary>
    public DenseMatrix<T> Inverse() => SolveOwned(DenseMatrix.Identity<T>(Size));

    /// <summary>Solves for a right side that it is free to overwrite.</summary>
    private protected abstract DenseMatrix<T> SolveOwned(DenseMatrix<T> right);

    private protected static IEnumerable<T> DiagonalOf(DenseMatrix<T> square) =>
        Enumerable.Range(0, square.RowCount).Select(i => square[i, i]);

    private void ExpectRows(NumericTensor<T> right, int rows)
    {
        if (rows != Size)
        {
            throw Shapes.Mismatch("a system of equations and its right side", [Size, Size], right.Shape);
        }
    }
}
