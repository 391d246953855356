namespace Weft;

/// <summary>Options for scoring a sequence of rows. None of them changes the results.</summary>
public sealed record PredictOptions
{
    /// <summary>The most threads that run steps at once: by default one a processor. With 1, all runs on the caller's thread.</summary>
    public int Threads { get; init => field = ThreadCount.Checked(value); } = Environment.ProcessorCount;

    /// <summary>Ends the enumeration with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}
