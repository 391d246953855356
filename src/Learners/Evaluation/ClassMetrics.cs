namespace Weft.Learners;

/// <summary>How well one label was recognized. A share of nothing is 0.</summary>
public sealed class ClassMetrics<TLabel>
{
    internal ClassMetrics(TLabel label, long actual, long predicted, long correct) =>
        (Label, Actual, Predicted, Correct) = (label, actual, predicted, correct);

    /// <summary>The label.</summary>
    public TLabel Label { get; }

    /// <summary>How often it was the true label.</summary>
    public long Actual { get; }

    /// <summary>How often it was predicted.</summary>
    public long Predicted { get; }

    /// <summary>How often it was predicted and true.</summary>
    public long Correct { get; }

    /// <summary>The share of its predictions that were right.</summary>
    public double Precision => (double)Correct / Math.Max(Predicted, 1);

    /// <summary>The share of its occurrences that were found.</summary>
    public double Recall => (double)Correct / Math.Max(Actual, 1);

    /// <summary>The harmonic mean of precision and recall.</summary>
    public double F1 => 2.0 * Correct / Math.Max(Actual + Predicted, 1);
}
