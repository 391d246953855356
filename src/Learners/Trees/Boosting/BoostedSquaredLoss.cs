using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Weft.Learners;

/// <summary>The squared error, with a score for each target.</summary>
internal sealed class BoostedSquaredLoss(ScaledTargets[] targets, double[] weights) : BoostedLoss(targets.Length, weights)
{
    public override TreeCombination Combination => TreeCombination.Sum;

    public override double ScaleOf(int score) => targets[score].Scale;

    public override double[] Biases(int[] rows)
    {
        var total = rows.Sum(row => Weights[row]);
        return [.. targets.Select(target => target.Values)
            .Select(values => values[0] + (rows.Sum(row => Weights[row] * (values[row] - values[0])) / total))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(int score, int first, Span<Vector128<double>> gradients)
    {
        var (scores, values, weights) = (Scores[score], targets[score].Values, Weights);
        for (int i = 0, row = first; i < gradients.Length; i++, row++)
        {
            gradients[i] = Vector128.Create(scores[row] - values[row], 1) * weights[row];
        }
    }

    public override (double Compared, double Shown) Of(int[] rows)
    {
        var (largest, total, sum) = (targets.Max(target => target.Scale), rows.Sum(row => Weights[row]), 0.0);
        foreach (var (target, scores) in targets.Zip(Scores))
        {
            foreach (var row in rows)
            {
                var error = (scores[row] - target.Values[row]) * (target.Scale / largest);
                sum += Weights[row] * error * error;
            }
        }

        var mean = sum / total / targets.Length;
        return (mean, mean * largest * largest);
    }
}
