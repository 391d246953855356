namespace Weft.Learners;

/// <summary>How mixed the classes of a node are.</summary>
public enum ClassImpurity
{
    /// <summary>1 − Σ p².</summary>
    Gini,

    /// <summary>−Σ p ln p.</summary>
    Entropy,
}

/// <summary>How spread out the targets of a node are.</summary>
public enum RegressionImpurity
{
    /// <summary>The mean squared distance from their mean, which a leaf predicts.</summary>
    SquaredError,

    /// <summary>The mean distance from their median, which a leaf predicts. It resists outliers, and is slower.</summary>
    AbsoluteError,
}
