using System.Runtime.Intrinsics;

namespace Weft.Learners;

/// <summary>What boosting minimizes. A row of negative weight is held out.</summary>
internal abstract class BoostedLoss(int scores, int targets)
{
    /// <summary>The number of scores in a row, and so of trees in a round.</summary>
    public int Scores => scores;

    /// <summary>The number of targets in a row.</summary>
    public int Targets => targets;

    public abstract TreeCombination Combination { get; }

    /// <summary>The most that a leaf may correct a score by, before the learning rate.</summary>
    public virtual double MaxStep => double.PositiveInfinity;

    /// <summary>What turns a mean loss into the user's units.</summary>
    public virtual double Unit => 1;

    /// <summary>What turns a score into the user's units.</summary>
    public virtual double ScaleOf(int score) => 1;

    /// <summary>The best constant for each score.</summary>
    public abstract double[] Biases(BoostingData data);

    /// <summary>Works out what the gradients of a round's trees share, before any of them changes the scores.</summary>
    public virtual void BeginRound(Shard shard)
    {
    }

    /// <summary>Writes the weighted first and second derivative by one score.</summary>
    public abstract void Differentiate(Shard shard, int score, ReadOnlySpan<float> weights, Span<Vector128<double>> gradients);

    /// <summary>Writes each row's loss.</summary>
    public abstract void Measure(Shard shard, Span<double> losses);
}

internal abstract class BoostedLoss<TTarget>(int scores, int targets) : BoostedLoss(scores, targets)
{
    /// <summary>The rows that are held out are the same share of each group.</summary>
    public virtual int GroupOf(Examples<TTarget> examples, int row) => 0;

    /// <summary>Writes one target of all rows after another, so far apart.</summary>
    public abstract void WriteTargets(Examples<TTarget> examples, Span<double> targets, int stride);
}
