namespace Weft.Learners;

// Forward-backward on logarithms: slower, but right however far apart the transitions are.
internal sealed partial class Lattice
{
    private void SumLogarithms()
    {
        var terms = Spare[.._labels];
        for (var token = 0; token < Length; token++)
        {
            cancellation.ThrowIfCancellationRequested();
            var forward = Forward(token)[.._labels];
            Scores(token)[.._labels].CopyTo(forward);
            for (var next = 0; next < _labels && token > 0; next++)
            {
                for (var previous = 0; previous < _labels; previous++)
                {
                    terms[previous] = Forward(token - 1)[previous] + TransitionScore(previous, next);
                }

                forward[next] += NormalizeLogarithms(terms);
            }

            LogNorms[token] = NormalizeLogarithms(forward);
        }

        if (Length > 0)
        {
            Backward(Length - 1).Clear();
        }

        for (var token = Length - 1; token > 0; token--)
        {
            cancellation.ThrowIfCancellationRequested();
            var onward = Onward(token);
            for (var next = 0; next < _labels; next++)
            {
                onward[next] = Scores(token)[next] + Backward(token)[next] - LogNorms[token];
            }

            for (var previous = 0; previous < _labels; previous++)
            {
                for (var next = 0; next < _labels; next++)
                {
                    terms[next] = TransitionScore(previous, next) + onward[next];
                }

                Backward(token - 1)[previous] = NormalizeLogarithms(terms);
            }
        }
    }

    private Span<double> MarginalsOfLogarithms(int token)
    {
        var marginals = Spare;
        marginals.Clear();
        for (var label = 0; label < _labels; label++)
        {
            marginals[label] = Forward(token)[label] + Backward(token)[label];
        }

        // They are normalized already, but for rounding, which grows with the scores.
        NormalizeLogarithms(marginals[.._labels]);
        foreach (ref var marginal in marginals[.._labels])
        {
            marginal = Math.Exp(marginal);
        }

        return marginals;
    }

    private Span<double> CountsOfLogarithms(int previous)
    {
        var counts = Spare;
        counts.Clear();
        for (var token = 1; token < Length; token++)
        {
            for (var next = 0; next < _labels; next++)
            {
                counts[next] += Math.Exp(Math.Min(Forward(token - 1)[previous] + TransitionScore(previous, next) + Onward(token)[next], 0));
            }
        }

        return counts;
    }

    /// <summary>Subtracts ln Σ e^value from each value, and gives it.</summary>
    private static double NormalizeLogarithms(Span<double> values)
    {
        var (largest, sum) = (LabelRows.ShiftToZero(values), 0.0);
        foreach (var value in values)
        {
            sum += Math.Exp(value);
        }

        var rest = Math.Log(sum);
        foreach (ref var value in values)
        {
            value -= rest;
        }

        return largest + rest;
    }
}
