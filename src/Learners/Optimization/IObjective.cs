namespace Weft.Learners;

/// <summary>A smooth function to minimize.</summary>
internal interface IObjective
{
    int Dimensions { get; }

    /// <summary>The value at a point. Its gradient overwrites <paramref name="gradient"/>.</summary>
    double Evaluate(ReadOnlySpan<double> point, Span<double> gradient);
}
