using Weft.Numerics;

namespace Weft.Learners;

/// <summary>Everything that the score of a path through one sequence is made of.</summary>
/// <param name="LocalScores">A row for each token, and a column for each label.</param>
/// <param name="Transitions">A row for each previous label, and a column for each next one.</param>
public readonly record struct CrfCliqueValues(DenseMatrix<double> LocalScores, DenseMatrix<double> Transitions);
