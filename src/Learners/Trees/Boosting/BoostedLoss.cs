using System.Runtime.Intrinsics;

namespace Weft.Learners;

/// <summary>What boosting minimizes, with every row's scores so far.</summary>
internal abstract class BoostedLoss(int scores, double[] weights)
{
    /// <summary>For each score, its value in every row.</summary>
    public double[][] Scores { get; } = [.. Enumerable.Range(0, scores).Select(_ => new double[weights.Length])];

    public abstract TreeCombination Combination { get; }

    /// <summary>The most that a leaf may correct a score by, before the learning rate.</summary>
    public virtual double MaxStep => double.PositiveInfinity;

    protected double[] Weights => weights;

    /// <summary>What turns a score into the user's units.</summary>
    public virtual double ScaleOf(int score) => 1;

    /// <summary>The rows that are held out are the same share of each group.</summary>
    public virtual int GroupOf(int row) => 0;

    /// <summary>The best constant for each score.</summary>
    public abstract double[] Biases(int[] rows);

    /// <summary>Works out what the gradients of a round's trees share, before any of them changes the scores.</summary>
    public virtual void BeginRound(int first, int count)
    {
    }

    /// <summary>Writes the weighted first and second derivative by one score, for a run of rows.</summary>
    public abstract void Differentiate(int score, int first, Span<Vector128<double>> gradients);

    /// <summary>The mean loss of some rows.</summary>
    /// <returns>One that is safe to compare, and the same in the user's units.</returns>
    public abstract (double Compared, double Shown) Of(int[] rows);
}
