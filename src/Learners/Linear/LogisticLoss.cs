using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Weft.Learners;

/// <summary>
/// The weighted negative log-likelihood of a partition. Each method replaces the scores with the loss's derivative by them.
/// </summary>
internal static class LogisticLoss
{
    // e^-80 is nothing beside 1, and stopping there keeps clear of subnormal floats, which are slow.
    private const float LowestExponent = -80;

    /// <summary>One score z a row: log(1 + e^z) − y·z, computed through e^−|z| so that nothing overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Binary(Span<float> scores, ReadOnlySpan<int> classes, ReadOnlySpan<float> weights)
    {
        using var scratch = new Scratch<float>(2 * scores.Length);
        var odds = scratch.Span[..scores.Length];
        var logs = scratch.Span[scores.Length..];
        TensorPrimitives.CopySign(scores, -1f, odds);
        TensorPrimitives.Max<float>(odds, LowestExponent, odds);
        TensorPrimitives.Exp(odds, odds);
        TensorPrimitives.Add(odds, 1f, logs);
        TensorPrimitives.Log(logs, logs);

        var loss = 0.0;
        for (var row = 0; row < scores.Length; row++)
        {
            // Arithmetic stands in for branches, which would be mispredicted on every wrongly classified row.
            var sign = 1 - (2 * classes[row]);
            var against = sign * scores[row];
            var isWrong = 0.5f + MathF.CopySign(0.5f, against);
            loss += weights[row] * ((isWrong * against) + logs[row]);
            scores[row] = weights[row] * sign * (isWrong + ((1 - isWrong) * odds[row])) / (1 + odds[row]);
        }

        return loss;
    }

    /// <summary>One score for each class: log Σ e^z − z of the true class.</summary>
    public static double Multinomial(Span<float> scores, ReadOnlySpan<int> classes, ReadOnlySpan<float> weights)
    {
        var count = scores.Length / classes.Length;
        var loss = 0.0;
        for (var row = 0; row < classes.Length; row++)
        {
            var z = scores.Slice(row * count, count);
            TensorPrimitives.Subtract(z, TensorPrimitives.Max(z), z);
            loss -= (double)weights[row] * z[classes[row]];
        }

        TensorPrimitives.Max<float>(scores, LowestExponent, scores);
        TensorPrimitives.Exp(scores, scores);
        for (var row = 0; row < classes.Length; row++)
        {
            var z = scores.Slice(row * count, count);
            var sum = TensorPrimitives.Sum(z);
            loss += weights[row] * Math.Log(sum);
            TensorPrimitives.Multiply(z, weights[row] / sum, z);
            z[classes[row]] -= weights[row];
        }

        return loss;
    }
}
