using System.Numerics.Tensors;

namespace Weft.Learners;

/// <summary>The scores of one label following another, in the forms that a <see cref="Lattice"/> reads.</summary>
internal sealed class Transitions
{
    /// <summary>The most labels. Work for each token, and memory, grow with their square.</summary>
    public const int MaxLabels = 4096;

    // While the scores lie this close together, no path that matters can underflow between two rescalings.
    private const double WidestScaledRange = 100;

    public Transitions(int labels)
    {
        (Labels, Stride) = (labels, LabelRows.StrideOf(labels));
        (Scores, Factors, ReversedFactors) = (new double[labels * Stride], new double[labels * Stride], new double[labels * Stride]);
        Ones = new double[Stride];
        Ones.AsSpan(0, labels).Fill(1);
    }

    public int Labels { get; }

    /// <summary>The length of a padded row.</summary>
    public int Stride { get; }

    /// <summary>The largest score, which has been taken from all <see cref="Scores"/>.</summary>
    public double Shift { get; private set; }

    /// <summary>A padded row for each previous label.</summary>
    public double[] Scores { get; }

    /// <summary>e to the <see cref="Scores"/>, with zeros as padding.</summary>
    public double[] Factors { get; }

    /// <summary>The same, with a row for each next label.</summary>
    public double[] ReversedFactors { get; }

    /// <summary>A row of ones, with zeros as padding.</summary>
    public double[] Ones { get; }

    /// <summary>Whether the scores lie so far apart that paths must be summed as logarithms.</summary>
    public bool NeedLogarithms { get; private set; }

    /// <summary>Takes a square of scores, one row for each previous label.</summary>
    public Transitions Load(ReadOnlySpan<double> scores)
    {
        Shift = TensorPrimitives.Max(scores);
        NeedLogarithms = !(Shift - TensorPrimitives.Min(scores) <= WidestScaledRange);
        for (var previous = 0; previous < Labels; previous++)
        {
            for (var next = 0; next < Labels; next++)
            {
                var score = Scores[(previous * Stride) + next] = scores[(previous * Labels) + next] - Shift;
                Factors[(previous * Stride) + next] = ReversedFactors[(next * Stride) + previous] = Math.Exp(score);
            }
        }

        return this;
    }
}
