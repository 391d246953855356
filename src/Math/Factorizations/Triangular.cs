using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>Solves triangular systems in place, by halving them until nearly all the work is matrix products.</summary>
internal static class Triangular<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int Leaf = 8;

    /// <summary>Where to split a size above 8, so that the first part is whole vectors.</summary>
    public static int Half(int size) => size > 128 ? (size + 64) / 128 * 64 : (size + 8) / 16 * 8;

    /// <summary>Reads the lower triangle only, and not its diagonal if that is taken to be ones.</summary>
    public static void SolveLower(in Block<T> lower, bool hasUnitDiagonal, in Block<T> right, int threads)
    {
        var size = lower.Rows;
        if (size <= Leaf)
        {
            for (var row = 0; row < size; row++)
            {
                Substitute(lower, right, row, 0, row, !hasUnitDiagonal);
            }

            return;
        }

        var (half, rest) = (Half(size), size - Half(size));
        var (top, bottom) = (right.Slice(0, 0, half, right.Columns), right.Slice(half, 0, rest, right.Columns));
        SolveLower(lower.Slice(0, 0, half, half), hasUnitDiagonal, top, threads);
        DenseProduct<T>.Multiply(lower.Slice(half, 0, rest, half), top, bottom, Update.Subtract, threads);
        SolveLower(lower.Slice(half, half, rest, rest), hasUnitDiagonal, bottom, threads);
    }

    /// <summary>Reads the upper triangle only, and not its diagonal if that is taken to be ones.</summary>
    public static void SolveUpper(in Block<T> upper, bool hasUnitDiagonal, in Block<T> right, int threads)
    {
        var size = upper.Rows;
        if (size <= Leaf)
        {
            for (var row = size - 1; row >= 0; row--)
            {
                Substitute(upper, right, row, row + 1, size, !hasUnitDiagonal);
            }

            return;
        }

        var (half, rest) = (Half(size), size - Half(size));
        var (top, bottom) = (right.Slice(0, 0, half, right.Columns), right.Slice(half, 0, rest, right.Columns));
        SolveUpper(upper.Slice(half, half, rest, rest), hasUnitDiagonal, bottom, threads);
        DenseProduct<T>.Multiply(upper.Slice(0, half, half, rest), bottom, top, Update.Subtract, threads);
        SolveUpper(upper.Slice(0, 0, half, half), hasUnitDiagonal, top, threads);
    }

    /// <summary>A copy with zeros below the diagonal.</summary>
    public static DenseMatrix<T> UpperPart(DenseMatrix<T> square)
    {
        var upper = square.Copy();
        for (var row = 0; row < upper.RowCount; row++)
        {
            upper.Values.Slice(row * upper.RowCount, row).Clear();
        }

        return upper;
    }

    private static void Substitute(in Block<T> triangle, in Block<T> right, int row, int first, int end, bool divides)
    {
        var target = right.Row(row);
        for (var known = first; known < end; known++)
        {
            TensorPrimitives.MultiplyAdd<T>(right.Row(known), -triangle[row, known], target, target);
        }

        if (divides)
        {
            TensorPrimitives.Divide(target, triangle[row, row], target);
        }
    }
}
