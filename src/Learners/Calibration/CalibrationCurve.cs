namespace Weft.Learners;

/// <summary>A function from the probability that a classifier gives a class to how often such rows are of it.</summary>
internal abstract class CalibrationCurve
{
    public abstract double At(double probability);
}

/// <summary>The probability that one row was given of a class, whether it is of that class, and its weight, which is positive.</summary>
internal readonly record struct Outcome(double Probability, bool IsPositive, float Weight);
