using System.Buffers;
using System.Numerics;

namespace Weft.Learners;

/// <summary>
/// Inference on one sequence at a time, for one thread: <see cref="Start"/>, fill each token's <see cref="Scores"/>, and then ask for
/// the <see cref="BestPath"/>, or <see cref="SumPaths"/> and ask for probabilities.
/// </summary>
internal sealed partial class Lattice(Transitions transitions, CancellationToken cancellation = default) : IDisposable
{
    private const int Tables = 4;

    private readonly int _labels = transitions.Labels;
    private readonly int _stride = transitions.Stride;

    // Four tables of a row for each token, a spare row, and two numbers for each token.
    private double[] _buffer = [];
    private int[] _rowOffsets = [];
    private double _shift;

    public int Length { get; private set; }

    /// <summary>The logarithm of the sum of e to the score of every path.</summary>
    public double LogPartition
    {
        get
        {
            var sum = _shift + (Math.Max(Length - 1, 0) * transitions.Shift);
            foreach (var norm in LogNorms)
            {
                sum += norm;
            }

            return sum;
        }
    }

    private Span<double> Spare => _buffer.AsSpan(Tables * Length * _stride, _stride);

    // The logarithm of what each token's forward message was divided by, and the reciprocal of that divisor.
    private Span<double> LogNorms => _buffer.AsSpan(((Tables * Length) + 1) * _stride, Length);

    private Span<double> InverseNorms => _buffer.AsSpan((((Tables * Length) + 1) * _stride) + Length, Length);

    /// <summary>A lattice of scores that lie token after token, without padding.</summary>
    public static Lattice Of(Transitions transitions, ReadOnlySpan<double> scores)
    {
        var lattice = new Lattice(transitions);
        lattice.Start(scores.Length / transitions.Labels);
        for (var token = 0; token < lattice.Length; token++)
        {
            scores.Slice(token * transitions.Labels, transitions.Labels).CopyTo(lattice.Scores(token));
        }

        return lattice;
    }

    public void Start(int length)
    {
        var needed = (((Tables * (long)length) + 1) * _stride) + (2L * length);
        if (needed > Array.MaxLength)
        {
            throw new WeftException($"A sequence of {length} tokens is too long for {_labels} labels. Split it, into sentences say.");
        }

        if (needed > _buffer.Length || length > _rowOffsets.Length)
        {
            Dispose();
            _buffer = ArrayPool<double>.Shared.Rent((int)needed);
            _rowOffsets = ArrayPool<int>.Shared.Rent(Math.Max(length, _labels));
            for (var row = 0; row < _rowOffsets.Length; row++)
            {
                _rowOffsets[row] = row * _stride;
            }
        }

        Length = length;
        _buffer.AsSpan(0, length * _stride).Clear();
    }

    /// <summary>One token's score for each label, as a padded row. It starts as zeros.</summary>
    public Span<double> Scores(int token) => Row(0, token);

    /// <summary>Viterbi's algorithm. Of equal choices it takes the lowest label.</summary>
    public void BestPath(Span<int> path)
    {
        for (var token = 0; token < Length; token++)
        {
            var best = LabelRows.Vectors(Forward(token));
            best.Fill(new(token == 0 ? 0 : double.NegativeInfinity));
            for (var previous = 0; previous < _labels && token > 0; previous++)
            {
                var reached = new Vector<double>(Forward(token - 1)[previous]);
                var steps = LabelRows.Vectors(transitions.Scores.AsSpan(previous * _stride, _stride));
                for (var i = 0; i < best.Length; i++)
                {
                    best[i] = Vector.MaxNative(best[i], reached + steps[i]);
                }
            }

            LabelRows.AddScaled(Scores(token), 1, Forward(token));
            LabelRows.ShiftToZero(Forward(token)[.._labels]);
        }

        // Finding each choice again on the way back costs less than noting all of them on the way out.
        for (var token = Length - 1; token >= 0; token--)
        {
            var (choice, most) = (0, double.NegativeInfinity);
            for (var label = 0; label < _labels; label++)
            {
                var score = Forward(token)[label] + (token == Length - 1 ? 0 : TransitionScore(label, path[token + 1]));
                (choice, most) = score > most ? (label, score) : (choice, most);
            }

            path[token] = choice;
        }
    }

    /// <summary>The forward-backward algorithm. It shifts each token's scores, which changes no probability.</summary>
    public void SumPaths()
    {
        _shift = 0;
        for (var token = 0; token < Length; token++)
        {
            _shift += LabelRows.ShiftToZero(Scores(token)[.._labels]);
        }

        if (transitions.NeedLogarithms)
        {
            SumLogarithms();
        }
        else
        {
            SumScaled();
        }
    }

    /// <summary>The probability of each label at one token, as a padded row that is valid until the next call of any member.</summary>
    public Span<double> Marginals(int token)
    {
        if (transitions.NeedLogarithms)
        {
            return MarginalsOfLogarithms(token);
        }

        LabelRows.Multiply(Forward(token), Backward(token), 1, Spare);
        return Spare;
    }

    /// <summary>Writes the marginals token after token, without padding.</summary>
    public void CopyMarginalsTo(Span<double> target)
    {
        for (var token = 0; token < Length; token++)
        {
            var marginals = Marginals(token);
            for (var label = 0; label < _labels; label++)
            {
                target[(token * _labels) + label] = Math.Min(marginals[label], 1);
            }
        }
    }

    /// <summary>
    /// The logarithm of the probability that some consecutive tokens have these labels. It is what a forward pass that allows only them
    /// would give, but outside them such a pass repeats the messages that are known already.
    /// </summary>
    public double LogProbability(int start, ReadOnlySpan<int> labels)
    {
        if (labels.IsEmpty)
        {
            return 0;
        }

        var sum = start == 0 ? Scores(0)[labels[0]] - LogNorms[0] : Logarithm(Forward(start)[labels[0]]);
        for (var i = 1; i < labels.Length; i++)
        {
            sum += TransitionScore(labels[i - 1], labels[i]) + Scores(start + i)[labels[i]] - LogNorms[start + i];
        }

        return Math.Min(sum + Logarithm(Backward(start + labels.Length - 1)[labels[^1]]), 0);
    }

    /// <summary>The derivative of the loss of the true labels by one token's scores, as <see cref="Marginals"/> gives a row.</summary>
    public Span<double> ScoreGradient(int token, int truth)
    {
        var gradient = Marginals(token);
        gradient[truth] -= 1;
        return gradient;
    }

    /// <summary>Adds a multiple of the derivative of the loss of the true labels by the transitions: expected less true counts.</summary>
    public void AddTransitionGradient(ReadOnlySpan<int> truth, double factor, Span<double> gradient)
    {
        if (Length < 2)
        {
            return;
        }

        for (var previous = 0; previous < _labels; previous++)
        {
            cancellation.ThrowIfCancellationRequested();
            var expected = transitions.NeedLogarithms ? CountsOfLogarithms(previous) : ScaledCounts(previous);
            var target = gradient.Slice(previous * _labels, _labels);
            for (var next = 0; next < target.Length; next++)
            {
                target[next] += factor * expected[next];
            }
        }

        for (var token = 1; token < Length; token++)
        {
            gradient[(truth[token - 1] * _labels) + truth[token]] -= factor;
        }
    }

    public void Dispose()
    {
        if (_buffer.Length > 0)
        {
            ArrayPool<double>.Shared.Return(_buffer);
            ArrayPool<int>.Shared.Return(_rowOffsets);
            (_buffer, _rowOffsets) = ([], []);
        }
    }

    private Span<double> Row(int table, int token) => _buffer.AsSpan(((table * Length) + token) * _stride, _stride);

    // The paths up to a token, with its own score.
    private Span<double> Forward(int token) => Row(1, token);

    // The paths after a token.
    private Span<double> Backward(int token) => Row(2, token);

    // The paths from a token on, with its own score.
    private Span<double> Onward(int token) => Row(3, token);

    private double TransitionScore(int previous, int next) => transitions.Scores[(previous * _stride) + next];

    private double Logarithm(double message) => transitions.NeedLogarithms ? message : Math.Log(message);
}
