namespace Weft;

/// <summary>Thrown by a step to refuse one row. The executor reports it as a <see cref="StepException"/> that names the step too.</summary>
/// <param name="rowIndex">The row's index in the whole data, from 0: <see cref="Batch.FirstRow"/> plus its index in the batch.</param>
/// <param name="message">What is wrong, and what to do about it.</param>
public sealed class RowException(long rowIndex, string message) : WeftException(message)
{
    /// <summary>The row's index in the whole data, from 0.</summary>
    public long RowIndex { get; } = rowIndex;
}
