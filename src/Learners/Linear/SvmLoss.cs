namespace Weft.Learners;

/// <summary>What a <see cref="LinearSvmTrainer"/> charges for a row whose margin m, the score towards its own side, is below 1.</summary>
public enum SvmLoss
{
    /// <summary>(1 − m)².</summary>
    SquaredHinge,

    /// <summary>1 − m, which heeds outliers less.</summary>
    Hinge,
}
