namespace Weft.Learners;

/// <summary>What an <see cref="SgdRegressionTrainer"/> charges for a residual r.</summary>
public enum RegressionLoss
{
    /// <summary>½·r², which learns the mean.</summary>
    Squared,

    /// <summary>|r|, which learns the median.</summary>
    Absolute,

    /// <summary>½·r² up to <see cref="SgdRegressionTrainer.HuberThreshold"/>, and a straight line beyond it.</summary>
    Huber,
}
