namespace Weft.Learners;

/// <summary>A feature by name, with a figure that a model gives it.</summary>
/// <param name="Name">The feature's name, such as <c>Occupation=Sales</c>.</param>
/// <param name="Weight">Its coefficient or its importance.</param>
public readonly record struct FeatureWeight(string Name, double Weight);
