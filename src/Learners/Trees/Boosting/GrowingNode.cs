namespace Weft.Learners;

/// <summary>A node of a boosted tree while it grows.</summary>
internal sealed class GrowingNode(int index, int depth, int count, double weight, CutLimits limits, bool maySplit)
{
    private const double Rounding = 1e-12;

    public int Index => index;

    public int Depth => depth;

    public int Count => count;

    public double Weight => weight;

    public CutLimits Limits => limits;

    public bool MaySplit => maySplit;

    /// <summary>The best cut so far. At first it is none, with the score that one has to beat.</summary>
    public BoostedCut Cut { get; set; } = new(ScoreOf(limits) * (1 + Rounding), -1, 0, null, default);

    public double Gain => Cut.Score - ScoreOf(limits);

    /// <summary>Newton's step for the scores of its rows.</summary>
    public double Step => limits.Total[1] > 0 ? -limits.Total[0] / (limits.Total[1] + limits.L2) : 0;

    public GradientHistogram? Histogram { get; set; }

    /// <summary>Its left child, once it has been split.</summary>
    public int? Left { get; set; }

    public bool MissingGoesRight { get; set; }

    private static double ScoreOf(CutLimits limits) => limits.Total[0] * limits.Total[0] / (limits.Total[1] + limits.L2);
}
