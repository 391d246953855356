using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>
/// Sums over spans. Each stretch is summed in its own type and the stretches in double, so long floats keep their digits.
/// </summary>
internal static class Sums
{
    private const int Stretch = 2048;

    public static double Of<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T> => Over(values, values, static (x, _) => TensorPrimitives.Sum(x));

    public static double OfMagnitudes<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T> => Over(values, values, static (x, _) => TensorPrimitives.SumOfMagnitudes(x));

    public static double OfProducts<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right)
        where T : unmanaged, IFloatingPointIeee754<T> => Over(left, right, TensorPrimitives.Dot);

    /// <summary>√Σx², also where the squares themselves would overflow or vanish.</summary>
    public static double Norm<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var squares = OfProducts(values, values);
        if (values.IsEmpty || double.IsNaN(squares) || IsWellScaled<T>(squares))
        {
            return Math.Sqrt(squares);
        }

        var largest = Math.Abs(double.CreateTruncating(TensorPrimitives.MaxMagnitude(values)));
        if (largest is 0 or double.PositiveInfinity)
        {
            return largest;
        }

        squares = 0;
        foreach (var value in values)
        {
            var ratio = double.CreateTruncating(value) / largest;
            squares += ratio * ratio;
        }

        return largest * Math.Sqrt(squares);
    }

    /// <summary>Whether a sum of products in <typeparamref name="T"/> is finite, and too large to have lost digits to underflow.</summary>
    public static bool IsWellScaled<T>(double sum) => double.IsFinite(sum) && sum > (typeof(T) == typeof(double) ? 1e-280 : 1e-25);

    private static double Over<T>(ReadOnlySpan<T> left, ReadOnlySpan<T> right, Func<ReadOnlySpan<T>, ReadOnlySpan<T>, T> sum)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var total = 0.0;
        for (int length; (length = Math.Min(Stretch, left.Length)) > 0; left = left[length..], right = right[length..])
        {
            total += double.CreateTruncating(sum(left[..length], right[..length]));
        }

        return total;
    }
}
