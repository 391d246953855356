namespace Weft.Learners;

/// <summary>What an <see cref="SgdClassificationTrainer"/> minimizes.</summary>
public enum ClassificationLoss
{
    /// <summary>The cross-entropy: of the softmax for one label, and of each label by itself for many.</summary>
    Logistic,

    /// <summary>
    /// How far the true class is from leading the next best by 1, or each label from being 1 beyond zero on its own side.
    /// </summary>
    Hinge,
}
