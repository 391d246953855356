namespace Weft.Learners;

/// <summary>How a <see cref="LinearModel"/> turns its scores into outputs.</summary>
public enum LinearLink
{
    /// <summary>One score z for two classes. The second has probability 1/(1 + e^−z).</summary>
    Logistic,

    /// <summary>One score for each class, whose probability is proportional to e^z.</summary>
    Softmax,
}
