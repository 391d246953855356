namespace Weft.Learners;

/// <summary>How the rate of <see cref="GradientDescent"/> falls with the count of steps t.</summary>
public enum LearningRateSchedule
{
    /// <summary>It stays at η.</summary>
    Constant,

    /// <summary>η/t.</summary>
    Inverse,

    /// <summary>η/√t.</summary>
    InverseSquareRoot,
}
