namespace Weft.Learners;

/// <summary>A row cannot be evaluated. Its number is kept apart, so that a fold can restate it in terms of the whole data.</summary>
internal sealed class EvaluatedRowException(long rowIndex, string fault) : WeftException($"Row {rowIndex + 1} {fault}")
{
    public EvaluatedRowException InSubset(IReadOnlyList<int> rowIndices) =>
        rowIndex < rowIndices.Count ? new(rowIndices[(int)rowIndex], fault) : this;
}
