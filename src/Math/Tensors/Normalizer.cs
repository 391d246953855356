using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>Ways to turn scores into something like probabilities.</summary>
public enum Normalizer
{
    /// <summary>Leaves the values as they are.</summary>
    None,

    /// <summary>1/(1 + e^−x) for each value on its own.</summary>
    Sigmoid,

    /// <summary>e^x, divided by the sum. The largest value is subtracted first, so nothing overflows.</summary>
    Softmax,

    /// <summary>x − min + 0.01, divided by the sum.</summary>
    ShiftedSum,
}

internal static class Normalizers
{
    private const double LeastShifted = 0.01;

    public static Span<T> DenseValues<T>(NumericTensor<T> tensor)
        where T : unmanaged, IFloatingPointIeee754<T> => tensor.IsSparse
        ? throw new InvalidOperationException("Normalizing would change the zeros that a sparse tensor does not store. Use ToDense first.")
        : tensor.Write().Values;

    public static void Apply<T>(this Normalizer normalizer, Span<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        switch (normalizer)
        {
            case < Normalizer.None or > Normalizer.ShiftedSum:
                throw new ArgumentOutOfRangeException(nameof(normalizer), normalizer, "There is no such normalizer.");
            case Normalizer.None:
            case var _ when values.IsEmpty:
                return;
            case Normalizer.Sigmoid:
                TensorPrimitives.Sigmoid(values, values);
                return;
            case Normalizer.Softmax:
                TensorPrimitives.Subtract(values, TensorPrimitives.Max<T>(values), values);
                TensorPrimitives.Exp(values, values);
                break;
            default:
                TensorPrimitives.Subtract(values, TensorPrimitives.Min<T>(values), values);
                TensorPrimitives.Add(values, T.CreateTruncating(LeastShifted), values);
                break;
        }

        TensorPrimitives.Divide(values, T.CreateTruncating(Sums.Of<T>(values)), values);
    }
}
