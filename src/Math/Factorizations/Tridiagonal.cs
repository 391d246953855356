using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>A symmetric matrix as Bᵀ · T · B, where T is tridiagonal and the rows of B are orthonormal.</summary>
/// <param name="Diagonal">The diagonal of T.</param>
/// <param name="OffDiagonal">T[i, i + 1] for each i, and then a zero.</param>
/// <param name="Basis">B.</param>
internal sealed record Tridiagonal(double[] Diagonal, double[] OffDiagonal, DenseMatrix<double> Basis)
{
    private const int MaxIterations = 36;
    private const double Epsilon = 1.0 / (1L << 52);

    // Beside elements near 1, anything smaller is lost to underflow in a rotation.
    private const double Tiny = 1e-290;

    /// <summary>
    /// Reduces a matrix whose largest element is near 1 by Householder reflections, from the last row up, and destroys it.
    /// </summary>
    public static Tridiagonal Of(DenseMatrix<double> owned)
    {
        var size = owned.RowCount;
        var result = new Tridiagonal(new double[size], new double[size], DenseMatrix.Identity<double>(size));
        var work = new double[size];
        for (var i = size - 1; i >= 0; i--)
        {
            result.Diagonal[i] = owned[i, i];
            if (i > 0)
            {
                var normal = Start(owned, i, i);
                result.OffDiagonal[i - 1] = MakeNormal(normal);
                ReflectBothSides(owned, normal, work.AsSpan(0, i));
            }
        }

        for (var i = 2; i < size; i++)
        {
            var normal = Start(owned, i, i);
            for (var row = 0; row < i; row++)
            {
                var target = Start(result.Basis, row, i);
                TensorPrimitives.MultiplyAdd<double>(normal, -2 * TensorPrimitives.Dot<double>(target, normal), target, target);
            }
        }

        return result;
    }

    /// <summary>The same matrix with a diagonal T, by the QL method with implicit shifts, or null if that does not converge.</summary>
    public Tridiagonal? Diagonalized()
    {
        var result = new Tridiagonal([.. Diagonal], [.. OffDiagonal], Basis.Copy());
        var spare = new double[Diagonal.Length];
        for (var first = 0; first < Diagonal.Length; first++)
        {
            for (var iteration = 0; result.EndOfBlock(first, iteration) is var last && last > first; iteration++)
            {
                if (iteration == MaxIterations)
                {
                    return null;
                }

                result.Sweep(first, last, spare);
            }
        }

        return result;
    }

    private static Span<double> Start(DenseMatrix<double> matrix, int row, int length) =>
        matrix.Values.Slice(row * matrix.ColumnCount, length);

    /// <summary>Turns x into the unit normal of the mirror that leaves it only its last element, and returns that element.</summary>
    private static double MakeNormal(Span<double> x)
    {
        var last = x[^1];
        if (Sums.Norm<double>(x[..^1]) < Tiny)
        {
            x.Clear();
            return last;
        }

        var image = -Math.CopySign(Sums.Norm<double>(x), last);
        x[^1] -= image;
        TensorPrimitives.Divide(x, Sums.Norm<double>(x), x);
        return image;
    }

    /// <summary>A ← H·A·H for H = I − 2·v·vᵀ, as A + v·wᵀ + w·vᵀ.</summary>
    private static void ReflectBothSides(DenseMatrix<double> matrix, ReadOnlySpan<double> v, Span<double> w)
    {
        for (var row = 0; row < v.Length; row++)
        {
            w[row] = -2 * TensorPrimitives.Dot(Start(matrix, row, v.Length), v);
        }

        TensorPrimitives.MultiplyAdd(v, -TensorPrimitives.Dot(v, w), w, w);
        for (var row = 0; row < v.Length; row++)
        {
            var target = Start(matrix, row, v.Length);
            TensorPrimitives.MultiplyAdd(v, w[row], target, target);
            TensorPrimitives.MultiplyAdd<double>(w, v[row], target, target);
        }
    }

    /// <summary>
    /// Judges an element by its neighbours, which keeps small eigenvalues accurate, or by the whole matrix if that stalls.
    /// </summary>
    private int EndOfBlock(int first, int iteration)
    {
        var floor = iteration < MaxIterations / 2 ? Tiny : Epsilon;
        var last = first;
        while (last < Diagonal.Length - 1 && Math.Abs(OffDiagonal[last])
            > floor + (Epsilon * Math.Sqrt(Math.Abs(Diagonal[last])) * Math.Sqrt(Math.Abs(Diagonal[last + 1]))))
        {
            last++;
        }

        OffDiagonal[last] = 0;
        return last;
    }

    /// <summary>One QL step with Wilkinson's shift: rotations chase a bulge from the end of the block to its start.</summary>
    private void Sweep(int first, int last, Span<double> spare)
    {
        var (d, e) = (Diagonal, OffDiagonal);
        var gap = (d[first + 1] - d[first]) / (2 * e[first]);
        var lead = d[last] - d[first] + (e[first] / (gap + Math.CopySign(double.Hypot(gap, 1), gap)));
        double sin = 1, cos = 1, moved = 0;
        for (var i = last - 1; i >= first; i--)
        {
            var (bulge, coupling) = (sin * e[i], cos * e[i]);
            var radius = double.Hypot(bulge, lead);
            e[i + 1] = i + 1 == last ? 0 : radius;
            if (radius < Tiny)
            {
                d[i + 1] -= moved;
                e[i] = coupling;
                return;
            }

            (sin, cos) = (bulge / radius, lead / radius);
            var lower = d[i + 1] - moved;
            var mixed = ((d[i] - lower) * sin) + (2 * cos * coupling);
            moved = sin * mixed;
            d[i + 1] = lower + moved;
            lead = (cos * mixed) - coupling;
            Rotate(Start(Basis, i, d.Length), Start(Basis, i + 1, d.Length), sin, cos, spare);
        }

        d[first] -= moved;
        e[first] = lead;
    }

    private static void Rotate(Span<double> x, Span<double> y, double sin, double cos, Span<double> spare)
    {
        TensorPrimitives.Multiply(x, sin, spare);
        TensorPrimitives.Multiply(x, cos, x);
        TensorPrimitives.MultiplyAdd<double>(y, -sin, x, x);
        TensorPrimitives.MultiplyAdd<double>(y, cos, spare, y);
    }
}
