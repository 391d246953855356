using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>
/// Tells a small pivot from one that is only rounding error. Scaling a row or a column does not change the measures used.
/// </summary>
internal static unsafe class Pivots<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const double Margin = 4;

    /// <summary>Whether the pivots of L · U stand clear of the rounding error in them.</summary>
    public static bool AreSound(in Block<T> lower, bool hasUnitDiagonal, in Block<T> upper)
    {
        var size = upper.Rows;
        var cancelled = hasUnitDiagonal ? CancelledInLu(upper) : CancelledInCholesky(upper);
        var (weakest, worst) = (0, 0.0);
        for (var k = 0; k < size; k++)
        {
            var loss = double.CreateTruncating(cancelled[k]);
            (weakest, worst) = loss > worst ? (k, loss) : (weakest, worst);
        }

        // Errors in earlier steps also reach a pivot. Tracing them costs n² each, so it is done for the two likeliest.
        return size == 0 || (!IsLost(worst)
            && !IsLost(Amplification(lower, hasUnitDiagonal, upper, weakest))
            && (weakest == size - 1 || !IsLost(Amplification(lower, hasUnitDiagonal, upper, size - 1))));
    }

    private static bool IsLost(double amplification) => amplification * Margin * Factorization<T>.Epsilon >= 1;

    /// <summary>For each pivot, the magnitude of all that was subtracted to leave it, as a multiple of it.</summary>
    private static T[] CancelledInLu(in Block<T> factors)
    {
        var sums = new T[factors.Rows];
        for (var first = 0; first < sums.Length; first += 16)
        {
            // Sixteen pivots at a time, so that U is read along its rows.
            var end = Math.Min(first + 16, sums.Length);
            for (var m = 0; m < end; m++)
            {
                for (var k = Math.Max(first, m + 1); k < end; k++)
                {
                    sums[k] += T.Abs(factors[k, m] * factors[m, k]);
                }
            }

            for (var k = first; k < end; k++)
            {
                sums[k] /= T.Abs(factors[k, k]);
            }
        }

        return sums;
    }

    private static T[] CancelledInCholesky(in Block<T> upper)
    {
        var sums = new T[upper.Rows];
        for (var m = 0; m < sums.Length; m++)
        {
            var row = upper.Row(m)[(m + 1)..];
            TensorPrimitives.MultiplyAdd<T>(row, row, sums.AsSpan(m + 1), sums.AsSpan(m + 1));
            sums[m] = sums[m] / upper[m, m] / upper[m, m];
        }

        return sums;
    }

    /// <summary>
    /// A change E in the matrix changes pivot k by the fraction yᵀ·E·x, where y is row k of L⁻¹ and x is column k of U⁻¹. This is the
    /// root mean square of that when each term L[i, m] · U[m, j] is off by its own size, with a random sign. It is 0 if it overflows.
    /// </summary>
    private static double Amplification(in Block<T> lower, bool hasUnitDiagonal, in Block<T> upper, int k)
    {
        var size = k + 1;
        var left = SquaredTerms(lower.Slice(0, 0, size, size).Transposed, hasUnitDiagonal);
        var right = SquaredTerms(upper.Slice(0, 0, size, size), hasUnitDiagonal: false);
        var amplification = Math.Sqrt(TensorPrimitives.Dot<double>(left, right));
        return double.IsFinite(amplification) ? amplification : 0;
    }

    /// <summary>For each row m, the sum of (U[m, j] · x[j])², where x is the last column of U⁻¹.</summary>
    private static double[] SquaredTerms(in Block<T> upper, bool hasUnitDiagonal)
    {
        var size = upper.Rows;
        var (x, sums) = (new T[size], new double[size]);
        x[^1] = T.One;
        fixed (T* start = x)
        {
            Triangular<T>.SolveUpper(upper, hasUnitDiagonal, new(start, size, 1, 1), threads: 1);
        }

        var (terms, wide) = (new T[size], new double[size]);
        for (var line = 0; line < size; line++)
        {
            if (upper.ColumnStep == 1)
            {
                var count = size - line - 1;
                TensorPrimitives.Multiply<T>(upper.Row(line)[(line + 1)..], x.AsSpan(line + 1), terms);
                TensorPrimitives.ConvertTruncating<T, double>(terms.AsSpan(0, count), wide);
                sums[line] = TensorPrimitives.SumOfSquares<double>(wide.AsSpan(0, count));
            }
            else
            {
                TensorPrimitives.Multiply<T>(upper.Transposed.Row(line)[..line], x[line], terms);
                TensorPrimitives.ConvertTruncating<T, double>(terms.AsSpan(0, line), wide);
                TensorPrimitives.MultiplyAdd<double>(wide.AsSpan(0, line), wide.AsSpan(0, line), sums.AsSpan(0, line), sums);
            }

            var diagonal = double.CreateTruncating(hasUnitDiagonal ? x[line] : upper[line, line] * x[line]);
            sums[line] += diagonal * diagonal;
        }

        return sums;
    }
}
