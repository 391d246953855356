using System.Numerics;

namespace Weft.Learners;

// Forward-backward on plain numbers, rescaled at every token (Rabiner, 1989): a product where logarithms need an exponential.
internal sealed partial class Lattice
{
    // A label this far behind stays negligible after the best transitions in and out, and its products are never subnormal.
    private const double LowestScore = -300;

    private void SumScaled()
    {
        var scores = LabelRows.Vectors(_buffer.AsSpan(0, Length * _stride));
        var factors = LabelRows.Vectors(_buffer.AsSpan(3 * Length * _stride, Length * _stride));
        for (var i = 0; i < scores.Length; i++)
        {
            factors[i] = Vector.Exp(Vector.Max(scores[i], new(LowestScore)));
        }

        _buffer.AsSpan(Length * _stride, 2 * Length * _stride).Clear();
        var eachLabel = _rowOffsets.AsSpan(0, _labels);
        for (var token = 0; token < Length; token++)
        {
            cancellation.ThrowIfCancellationRequested();
            var forward = Forward(token);
            if (token == 0)
            {
                transitions.Ones.CopyTo(forward);
            }
            else
            {
                LabelRows.AddRows(transitions.Factors, eachLabel, Forward(token - 1), 1, forward);
            }

            var norm = LabelRows.Multiply(forward, Onward(token), 1, forward);
            LabelRows.Scale(forward, InverseNorms[token] = 1 / norm);
            LogNorms[token] = Math.Log(norm);
        }

        if (Length > 0)
        {
            transitions.Ones.CopyTo(Backward(Length - 1));
        }

        for (var token = Length - 1; token > 0; token--)
        {
            cancellation.ThrowIfCancellationRequested();
            var onward = Onward(token);
            LabelRows.Multiply(onward, Backward(token), InverseNorms[token], onward);
            LabelRows.AddRows(transitions.ReversedFactors, eachLabel, onward, 1, Backward(token - 1));
        }
    }

    /// <summary>How often each label is expected to follow one.</summary>
    private Span<double> ScaledCounts(int previous)
    {
        var counts = Spare;
        counts.Clear();
        var onwards = _buffer.AsSpan(((3 * Length) + 1) * _stride);
        LabelRows.AddRows(onwards, _rowOffsets.AsSpan(0, Length - 1), _buffer.AsSpan((Length * _stride) + previous), _stride, counts);
        LabelRows.Multiply(counts, transitions.Factors.AsSpan(previous * _stride, _stride), 1, counts);
        return counts;
    }
}
