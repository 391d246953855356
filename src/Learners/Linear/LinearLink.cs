namespace Weft.Learners;

/// <summary>How a <see cref="LinearModel"/> turns its scores into outputs.</summary>
public enum LinearLink
{
    /// <summary>One score z for two classes. The second has probability 1/(1 + e^−z).</summary>
    Logistic,

    /// <summary>One score for each class, whose probability is proportional to e^z.</summary>
    Softmax,

    /// <summary>One score for each target of a regression, which is the prediction itself.</summary>
    Identity,

    /// <summary>One score z for each label, which applies with probability 1/(1 + e^−z) whatever the others do.</summary>
    IndependentLogistic,
}
