namespace Weft.Learners;

/// <summary>A node of a boosted tree while it grows.</summary>
internal sealed class GrowingNode(int slot, int depth, long count, double weight, CutLimits limits, bool maySplit)
{
    private const double Rounding = 1e-12;

    /// <summary>Its number in the shards, which also count the nodes that were made in vain.</summary>
    public int Slot => slot;

    /// <summary>Its number in the tree, once it is part of it.</summary>
    public int Index { get; set; }

    public int Depth => depth;

    public long Count => count;

    public double Weight => weight;

    public CutLimits Limits => limits;

    public bool MaySplit => maySplit;

    /// <summary>The best cut so far. At first it is none, with the score that one has to beat.</summary>
    public BoostedCut Cut { get; set; } = new(ScoreOf(limits) * (1 + Rounding), -1, 0, null, default);

    public double Gain => Cut.Score - ScoreOf(limits);

    /// <summary>Newton's step for the scores of its rows.</summary>
    public double Step => limits.Total[1] > 0 ? -limits.Total[0] / (limits.Total[1] + limits.L2) : 0;

    public GradientHistogram? Histogram { get; set; }

    /// <summary>The sides of its cut, once their rows are known. That may be before the tree takes the cut, if it ever does.</summary>
    public (GrowingNode Left, GrowingNode Right)? Children { get; set; }

    public bool IsSplit { get; set; }

    /// <summary>What a leaf adds to the scores of its rows.</summary>
    public double Value { get; set; }

    public bool MissingGoesRight { get; set; }

    private static double ScoreOf(CutLimits limits) => limits.Total[0] * limits.Total[0] / (limits.Total[1] + limits.L2);
}
