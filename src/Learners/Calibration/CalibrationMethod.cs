namespace Weft.Learners;

/// <summary>The shape of the curve from a classifier's probabilities to calibrated ones.</summary>
public enum CalibrationMethod
{
    /// <summary>A logistic curve of the log-odds. With two numbers to learn, it needs few rows.</summary>
    Platt,

    /// <summary>The rising curve that fits best. It mends more faults, but needs about a thousand rows or more.</summary>
    Isotonic,
}
