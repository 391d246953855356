using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>A symmetric positive definite matrix as L · Lᵀ.</summary>
public sealed class CholeskyFactorization<T> : Factorization<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int Leaf = 16;
    private const int WholeUpdate = 64;

    // Lᵀ, whose rows are contiguous where the algorithm needs them. What lies below the diagonal means nothing.
    private readonly DenseMatrix<T> _upper;

    private CholeskyFactorization(DenseMatrix<T> upper, int threads)
        : base(upper.RowCount, DiagonalOf(upper).Concat(DiagonalOf(upper)), threads) => _upper = upper;

    /// <summary>A copy of L, which is lower triangular with a positive diagonal.</summary>
    public DenseMatrix<T> Lower => Triangular<T>.UpperPart(_upper).Transpose();

    internal static unsafe CholeskyFactorization<T>? Of(DenseMatrix<T> owned, int threads)
    {
        fixed (T* start = owned.Values)
        {
            var upper = new Block<T>(start, owned.RowCount, owned.RowCount, owned.RowCount);
            return Factor(upper, threads) && Pivots<T>.AreSound(upper.Transposed, hasUnitDiagonal: false, upper)
                ? new(owned, threads)
                : null;
        }
    }

    private protected override unsafe DenseMatrix<T> SolveOwned(DenseMatrix<T> right)
    {
        fixed (T* factors = _upper.Values, values = right.Values)
        {
            var (upper, target) =
                (new Block<T>(factors, Size, Size, Size), new Block<T>(values, Size, right.ColumnCount, right.ColumnCount));
            Triangular<T>.SolveLower(upper.Transposed, hasUnitDiagonal: false, target, Threads);
            Triangular<T>.SolveUpper(upper, hasUnitDiagonal: false, target, Threads);
        }

        return right;
    }

    private static bool Factor(in Block<T> square, int threads)
    {
        if (square.Rows <= Leaf)
        {
            return FactorLeaf(square);
        }

        var half = Triangular<T>.Half(square.Rows);
        var rest = square.Rows - half;
        var (first, side, last) = (square.Slice(0, 0, half, half), square.Slice(0, half, half, rest), square.Slice(half, half, rest, rest));
        if (!Factor(first, threads))
        {
            return false;
        }

        Triangular<T>.SolveLower(first.Transposed, hasUnitDiagonal: false, side, threads);
        SubtractGram(side, last, threads);
        return Factor(last, threads);
    }

    private static bool FactorLeaf(in Block<T> square)
    {
        for (var k = 0; k < square.Rows; k++)
        {
            var row = square.Row(k);
            if (!(row[k] > T.Zero))
            {
                return false;
            }

            row[k] = T.Sqrt(row[k]);
            TensorPrimitives.Divide(row[(k + 1)..], row[k], row[(k + 1)..]);
            for (var below = k + 1; below < square.Rows; below++)
            {
                var target = square.Row(below)[below..];
                TensorPrimitives.MultiplyAdd<T>(row[below..], -row[below], target, target);
            }
        }

        return true;
    }

    /// <summary>Subtracts sideᵀ · side from the upper triangle, skipping most of the lower.</summary>
    private static void SubtractGram(in Block<T> side, in Block<T> square, int threads)
    {
        if (square.Rows <= WholeUpdate)
        {
            DenseProduct<T>.Multiply(side.Transposed, side, square, Update.Subtract, threads);
            return;
        }

        var half = Triangular<T>.Half(square.Rows);
        var rest = square.Rows - half;
        var (left, right) = (side.Slice(0, 0, side.Rows, half), side.Slice(0, half, side.Rows, rest));
        SubtractGram(left, square.Slice(0, 0, half, half), threads);
        DenseProduct<T>.Multiply(left.Transposed, right, square.Slice(0, half, half, rest), Update.Subtract, threads);
        SubtractGram(right, square.Slice(half, half, rest, rest), threads);
    }
}
