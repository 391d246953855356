using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Weft.Learners;

/// <summary>The log loss: one score for two classes, and otherwise a softmax over a score for each.</summary>
internal sealed class BoostedLogLoss(int[] labels, double[] weights, int classes) : BoostedLoss(classes == 2 ? 1 : classes, weights)
{
    private const double LeastPrior = 1e-15;

    // The vector exponential is slow where it overflows, and probabilities this close to 0 or 1 make no difference.
    private const double MaxExponent = 60;

    private readonly double[] _logTotals = new double[classes == 2 ? 0 : labels.Length];

    public override TreeCombination Combination => classes == 2 ? TreeCombination.Logistic : TreeCombination.Softmax;

    // Where a rare class has next to no curvature, Newton's step would overshoot by far.
    public override double MaxStep => 10;

    public override int GroupOf(int row) => labels[row];

    public override double[] Biases(int[] rows)
    {
        var priors = new double[classes];
        foreach (var row in rows)
        {
            priors[labels[row]] += Weights[row];
        }

        var total = priors.Sum();
        var logs = Array.ConvertAll(priors, prior => Math.Log(Math.Max(prior / total, LeastPrior)));
        return classes == 2 ? [logs[1] - logs[0]] : logs;
    }

    public override void BeginRound(int first, int count)
    {
        if (classes == 2)
        {
            return;
        }

        using var scratch = new Scratch<double>(2 * count);
        var totals = _logTotals.AsSpan(first, count);
        var largest = scratch.Span[..count];
        var terms = scratch.Span[count..];
        totals.Clear();
        largest.Fill(double.NegativeInfinity);
        foreach (var scores in Scores)
        {
            TensorPrimitives.Max(largest, scores.AsSpan(first, count), largest);
        }

        foreach (var scores in Scores)
        {
            TensorPrimitives.Subtract(scores.AsSpan(first, count), largest, terms);
            Exp(terms);
            TensorPrimitives.Add(totals, terms, totals);
        }

        for (var i = 0; i < count; i++)
        {
            totals[i] = Math.Log(totals[i]) + largest[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Differentiate(int score, int first, Span<Vector128<double>> gradients)
    {
        using var scratch = new Scratch<double>(gradients.Length);
        var chances = scratch.Span;
        var scores = Scores[score].AsSpan(first, gradients.Length);
        if (classes == 2)
        {
            TensorPrimitives.Negate(scores, chances);
            Exp(chances);
            TensorPrimitives.Add(chances, 1, chances);
            TensorPrimitives.Divide(1, chances, chances);
        }
        else
        {
            TensorPrimitives.Subtract(scores, _logTotals.AsSpan(first, gradients.Length), chances);
            Exp(chances);
        }

        // All scores of a softmax step at once, though one of them is redundant: Friedman's factor makes up for that.
        var (own, factor, weights) = (classes == 2 ? 1 : score, classes == 2 ? 1 : classes / (classes - 1.0), Weights);
        for (int i = 0, row = first; i < gradients.Length; i++, row++)
        {
            var (chance, isOwn) = (chances[i], labels[row] == own ? 1 : 0);
            gradients[i] = Vector128.Create(chance - isOwn, factor * chance * (1 - chance)) * weights[row];
        }
    }

    public override (double Compared, double Shown) Of(int[] rows)
    {
        var (sum, total, scores) = (0.0, 0.0, new double[classes]);
        foreach (var row in rows)
        {
            for (var score = 0; score < Scores.Length; score++)
            {
                scores[classes == 2 ? 1 : score] = Scores[score][row];
            }

            var (largest, terms) = (scores.Max(), 0.0);
            foreach (var score in scores)
            {
                terms += Math.Exp(score - largest);
            }

            sum += Weights[row] * (Math.Log(terms) + largest - scores[labels[row]]);
            total += Weights[row];
        }

        return (sum / total, sum / total);
    }

    private static void Exp(Span<double> values)
    {
        TensorPrimitives.Clamp(values, -MaxExponent, MaxExponent, values);
        TensorPrimitives.Exp(values, values);
    }
}
