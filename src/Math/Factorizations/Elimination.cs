using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>Gaussian elimination with partial pivoting, in place. It halves the columns until nearly all the work is products.</summary>
internal sealed unsafe class Elimination<T>(Block<T> square, int threads)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int Leaf = 8;

    // Rows whose sizes differ by more than this would win pivots by their size alone, and drown the others.
    private const double EvenRows = 1000;

    private readonly T[] _panel = new T[Leaf * square.Rows];
    private readonly T[] _spare = new T[square.Rows];
    private readonly T[]? _rowSizes = UnevenRowSizes(square);

    /// <summary>The original position of each row.</summary>
    public int[] Permutation { get; } = [.. Enumerable.Range(0, square.Rows)];

    public bool HasOddSwaps { get; private set; }

    /// <summary>Eliminates below the diagonal in a range of columns. It fails at a column that has no pivot.</summary>
    public bool Factor(int first, int count)
    {
        if (count <= Leaf)
        {
            return FactorPanel(first, count);
        }

        var half = Triangular<T>.Half(count);
        var (middle, rest) = (first + half, count - half);
        if (!Factor(first, half))
        {
            return false;
        }

        var (side, below) = (square.Slice(first, middle, half, rest), square.Rows - middle);
        Triangular<T>.SolveLower(square.Slice(first, first, half, half), hasUnitDiagonal: true, side, threads);
        DenseProduct<T>.Multiply(
            square.Slice(middle, first, below, half), side, square.Slice(middle, middle, below, rest), Update.Subtract, threads);
        return Factor(middle, rest);
    }

    private static T[]? UnevenRowSizes(Block<T> square)
    {
        T[] sizes = [.. Enumerable.Range(0, square.Rows).Select(row => T.Abs(TensorPrimitives.MaxMagnitude<T>(square.Row(row))))];
        return sizes.Length > 0 && sizes.Min() > T.Zero && double.CreateTruncating(sizes.Max() / sizes.Min()) > EvenRows ? sizes : null;
    }

    /// <summary>Works on a transposed copy, in which the columns are contiguous.</summary>
    private bool FactorPanel(int first, int count)
    {
        var source = square.Slice(first, first, square.Rows - first, count);
        fixed (T* start = _panel)
        {
            var columns = new Block<T>(start, count, source.Rows, source.Rows);
            for (var row = 0; row < source.Rows; row += Leaf)
            {
                var rows = Math.Min(Leaf, source.Rows - row);
                source.Slice(row, 0, rows, count).Transposed.CopyTo(columns.Slice(0, row, count, rows));
            }

            for (var k = 0; k < count; k++)
            {
                var column = columns.Row(k);
                var pivot = k + ChoosePivot(column[k..], first + k);
                if (column[pivot] == T.Zero)
                {
                    return false;
                }

                SwapRows(first + k, first + pivot);
                for (var j = 0; j < count; j++)
                {
                    (columns[j, k], columns[j, pivot]) = (columns[j, pivot], columns[j, k]);
                }

                var multipliers = column[(k + 1)..];
                TensorPrimitives.Divide(multipliers, column[k], multipliers);
                for (var j = k + 1; j < count; j++)
                {
                    var target = columns.Row(j)[(k + 1)..];
                    TensorPrimitives.MultiplyAdd<T>(multipliers, -columns[j, k], target, target);
                }
            }

            columns.Transposed.CopyTo(source);
        }

        return true;
    }

    private int ChoosePivot(ReadOnlySpan<T> candidates, int firstRow)
    {
        var merits = _spare.AsSpan(0, candidates.Length);
        TensorPrimitives.Abs(candidates, merits);
        if (_rowSizes is not null)
        {
            TensorPrimitives.Divide<T>(merits, _rowSizes.AsSpan(firstRow), merits);
        }

        // Weighing can underflow to zero.
        var best = TensorPrimitives.IndexOfMax<T>(merits);
        return merits[best] == T.Zero ? TensorPrimitives.IndexOfMaxMagnitude(candidates) : best;
    }

    private void SwapRows(int one, int other)
    {
        if (one == other)
        {
            return;
        }

        square.Row(one).CopyTo(_spare);
        square.Row(other).CopyTo(square.Row(one));
        _spare.CopyTo(square.Row(other));
        (Permutation[one], Permutation[other]) = (Permutation[other], Permutation[one]);
        HasOddSwaps = !HasOddSwaps;
        if (_rowSizes is not null)
        {
            (_rowSizes[one], _rowSizes[other]) = (_rowSizes[other], _rowSizes[one]);
        }
    }
}
