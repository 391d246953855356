namespace Weft;

/// <summary>A step failed, or refused its input.</summary>
public sealed class StepException : WeftException
{
    private StepException(string step, long? row, string reason, Exception? cause)
        : base($"Step {step}{(row is null ? "" : $", row {row}")}: {reason}", cause)
    {
        Step = step;
        Row = row;
    }

    /// <summary>The step and what it was applied to, such as <c>Log1P(CapitalGain)</c>.</summary>
    public string Step { get; }

    /// <summary>The row's number, counting from 1, or null when no single row is to blame.</summary>
    public long? Row { get; }

    /// <summary>Whether an exception from a step should be reported as that step's. Cancellation and exhaustion are not.</summary>
    internal static bool Wraps(Exception error) => error is not (OperationCanceledException or OutOfMemoryException);

    internal static StepException From(string step, Exception error) => error is RowException refusal
        ? new(step, refusal.RowIndex + 1, error.Message, error.InnerException)
        : new(step, null, error.Message, error);
}
