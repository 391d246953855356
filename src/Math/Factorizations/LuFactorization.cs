using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>A non-singular matrix A as P · A = L · U, by partial pivoting.</summary>
public sealed class LuFactorization<T> : Factorization<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // U, with L below its diagonal.
    private readonly DenseMatrix<T> _factors;

    private LuFactorization(DenseMatrix<T> factors, int[] permutation, bool hasOddSwaps, int threads)
        : base(factors.RowCount, DiagonalOf(factors).Append(hasOddSwaps ? T.NegativeOne : T.One), threads) =>
        (_factors, Permutation, HasOddSwaps) = (factors, permutation.AsReadOnly(), hasOddSwaps);

    /// <summary>A copy of L, which is lower triangular with ones on its diagonal.</summary>
    public DenseMatrix<T> Lower
    {
        get
        {
            var lower = DenseMatrix.Identity<T>(Size);
            for (var row = 0; row < Size; row++)
            {
                _factors.Values.Slice(row * Size, row).CopyTo(lower.Values[(row * Size)..]);
            }

            return lower;
        }
    }

    /// <summary>A copy of U, which is upper triangular.</summary>
    public DenseMatrix<T> Upper => Triangular<T>.UpperPart(_factors);

    /// <summary>For each row of L · U, the row of A that it equals.</summary>
    public IReadOnlyList<int> Permutation { get; }

    /// <summary>A copy of P.</summary>
    public SparseMatrix<T> PermutationMatrix =>
        SparseMatrix.Create(Size, Size, Permutation.Select((column, row) => new MatrixElement<T>(row, column, T.One)));

    /// <summary>Whether the permutation is an odd number of swaps, which changes the sign of the determinant.</summary>
    public bool HasOddSwaps { get; }

    internal static unsafe LuFactorization<T>? Of(DenseMatrix<T> owned, int threads)
    {
        var size = owned.RowCount;
        fixed (T* start = owned.Values)
        {
            var factors = new Block<T>(start, size, size, size);
            var elimination = new Elimination<T>(factors, threads);
            var exists = size == 0 || (elimination.Factor(0, size)
                && TensorPrimitives.IsFiniteAll<T>(owned.Values)
                && Pivots<T>.AreSound(factors, hasUnitDiagonal: true, factors));
            return exists ? new(owned, elimination.Permutation, elimination.HasOddSwaps, threads) : null;
        }
    }

    private protected override unsafe DenseMatrix<T> SolveOwned(DenseMatrix<T> right)
    {
        var columns = right.ColumnCount;
        var solution = new DenseMatrix<T>(Size, columns);
        for (var row = 0; row < Size; row++)
        {
            right.Values.Slice(Permutation[row] * columns, columns).CopyTo(solution.Values[(row * columns)..]);
        }

        fixed (T* start = _factors.Values, values = solution.Values)
        {
            var (factors, target) = (new Block<T>(start, Size, Size, Size), new Block<T>(values, Size, columns, columns));
            Triangular<T>.SolveLower(factors, hasUnitDiagonal: true, target, Threads);
            Triangular<T>.SolveUpper(factors, hasUnitDiagonal: false, target, Threads);
        }

        return solution;
    }
}
