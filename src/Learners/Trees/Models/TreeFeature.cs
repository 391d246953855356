namespace Weft.Learners;

/// <summary>How much a tree, or an ensemble of them, relies on a feature.</summary>
/// <param name="Name">The feature's name.</param>
/// <param name="Index">Its place among the features.</param>
/// <param name="Splits">How many nodes split on it.</param>
/// <param name="Gain">Its share of all that the splits lowered the training loss by. The shares sum to 1.</param>
public readonly record struct TreeFeature(string Name, int Index, int Splits, double Gain);
