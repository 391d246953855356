namespace Weft.Numerics;

/// <summary>An active element of a matrix.</summary>
/// <param name="Row">Its row.</param>
/// <param name="Column">Its column.</param>
/// <param name="Value">What it is.</param>
public readonly record struct MatrixElement<T>(int Row, int Column, T Value);
