namespace Weft;

/// <summary>Thrown by a step to refuse one row. The executor reports it as a <see cref="StepException"/> that names the step too.</summary>
public sealed class RowException : WeftException
{
    /// <summary>Refuses a row.</summary>
    /// <param name="rowIndex">The row's index in the whole data, from 0: <see cref="Batch.FirstRow"/> plus its index in the batch.</param>
    /// <param name="message">What is wrong, and what to do about it.</param>
    public RowException(long rowIndex, string message)
        : base(message) => RowIndex = rowIndex;

    internal RowException(long rowIndex, Exception cause)
        : base(cause.Message, cause) => RowIndex = rowIndex;

    /// <summary>The row's index in the whole data, from 0.</summary>
    public long RowIndex { get; }
}
