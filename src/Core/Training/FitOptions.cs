namespace Weft;

/// <summary>Options for training. None of them changes the model.</summary>
public sealed record FitOptions
{
    /// <summary>
    /// The most threads that run steps at once. By default, one for each processor; with 1, everything runs on the caller's.
    /// </summary>
    public int Threads { get; init => field = ThreadCount.Checked(value); } = Environment.ProcessorCount;

    /// <summary>Ends training with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>
    /// Hears of rows read and of each estimator's iterations, one report at a time. <see cref="ConsoleProgress"/> shows them.
    /// </summary>
    public IProgress<FitProgress>? Progress { get; init; }

    /// <summary>Notes on this run, such as a commit or a fold's number, to be kept in the model's provenance.</summary>
    public IReadOnlyDictionary<string, string>? Tags { get; init; }
}
