namespace Weft.Learners;

/// <summary>One field's way into the features: a number that may be filled in and then scaled, or a one-hot category.</summary>
internal sealed record TableFeature(StepInput Input, int Width)
{
    public NumberReader? Number { get; init; }

    public CategoryReader? Category { get; init; }

    public float Fill { get; init; } = float.NaN;

    public (float Offset, float Factor)? Scale { get; init; }
}
