using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Weft.Learners;

/// <summary>
/// The squared error, with a score for each target. Targets are divided by a power of two, so that squares neither overflow nor vanish.
/// </summary>
internal sealed class BoostedSquaredLoss : BoostedLoss<double>
{
    private readonly double[] _scales;

    // Each target of the largest size. Summing distances from it gives a constant target back exactly.
    private readonly double[] _origins;

    public BoostedSquaredLoss(TrainingSet<double> data)
        : base(data.Outputs.Count, data.Outputs.Count)
    {
        double[][] largest = [.. data.Partitions.Gather(Largest).Chunk(Targets)];
        _origins = [.. Enumerable.Range(0, Targets).Select(target => largest.Select(each => each[target]).MaxBy(Math.Abs))];
        _scales = Array.ConvertAll(_origins, origin => origin == 0 ? 1 : Math.ScaleB(1, Math.ILogB(origin)));
    }

    public override TreeCombination Combination => TreeCombination.Sum;

    public override double Unit => _scales.Max() * _scales.Max();

    public override double ScaleOf(int score) => _scales[score];

    public override void WriteTargets(Examples<double> examples, Span<double> targets, int stride)
    {
        for (var i = 0; i < examples.Targets.Length; i++)
        {
            var (row, target) = Math.DivRem(i, Targets);
            targets[(target * stride) + row] = examples.Weights[row] > 0 ? examples.Targets[i] / _scales[target] : 0;
        }
    }

    public override double[] Biases(BoostingData data)
    {
        var totals = data.Sum(Targets + 1, data.Context.For, (index, sums) =>
        {
            var shard = data.Shards[index];
            using var targets = shard.Targets.Read(..);
            using var weights = shard.Weights.Read(..);
            foreach (var (_, rows) in shard.Partitions)
            {
                for (var target = 0; target <= Targets; target++)
                {
                    var sum = 0.0;
                    for (var row = rows.Start.Value; row < rows.End.Value; row++)
                    {
                        var term = target == Targets
                            ? 1
                            : targets.Span[(target * shard.Count) + row] - (_origins[target] / _scales[target]);
                        sum += Math.Max(0, weights.Span[row]) * term;
                    }

                    sums.Add(target, sum);
                }
            }
        });
        return [.. _origins.Select((origin, target) => (origin / _scales[target]) + (totals[target] / totals[Targets]))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(Shard shard, int score, ReadOnlySpan<float> weights, Span<Vector128<double>> gradients)
    {
        using SpillLease<double> scores = shard.Scores.Read(shard.Column(score)), targets = shard.Targets.Read(shard.Column(score));
        for (var row = 0; row < gradients.Length; row++)
        {
            gradients[row] = Vector128.Create(scores.Span[row] - targets.Span[row], 1) * weights[row];
        }
    }

    public override void Measure(Shard shard, Span<double> losses)
    {
        using SpillLease<double> scores = shard.Scores.Read(..), targets = shard.Targets.Read(..);
        losses.Clear();
        for (var target = 0; target < Targets; target++)
        {
            var factor = _scales[target] / _scales.Max();
            for (int row = 0, place = target * losses.Length; row < losses.Length; row++, place++)
            {
                var error = (scores.Span[place] - targets.Span[place]) * factor;
                losses[row] += error * error / Targets;
            }
        }
    }

    private double[] Largest(Examples<double> examples)
    {
        var largest = new double[Targets];
        for (var i = 0; i < examples.Targets.Length; i++)
        {
            var (row, target) = Math.DivRem(i, Targets);
            largest[target] = examples.Weights[row] > 0 ? Math.MaxMagnitude(largest[target], examples.Targets[i]) : largest[target];
        }

        return largest;
    }
}
