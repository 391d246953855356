namespace Weft.Learners;

/// <summary>Labels for some consecutive tokens.</summary>
/// <param name="Start">The index of the first token.</param>
/// <param name="Labels">The index of each token's label.</param>
public readonly record struct CrfChunk(int Start, IReadOnlyList<int> Labels);
