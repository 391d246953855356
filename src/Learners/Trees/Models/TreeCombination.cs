namespace Weft.Learners;

/// <summary>How the trees of a <see cref="TreeEnsemble"/> make its outputs.</summary>
public enum TreeCombination
{
    /// <summary>Every tree gives every output, and the result is their mean.</summary>
    Mean,

    /// <summary>The scores are the outputs.</summary>
    Sum,

    /// <summary>The one score is the log odds of the second of two classes.</summary>
    Logistic,

    /// <summary>The probability of each class is in proportion to the exponential of its score.</summary>
    Softmax,
}
