namespace Weft;

/// <summary>The threads, cancellation and progress of one stage of training.</summary>
public sealed class TrainingContext
{
    private readonly FitOptions _options;
    private readonly Lock _progressLock = new();
    private readonly CurveRecorder _curve = new();
    private FitProgress _latest;

    internal TrainingContext(string stage, FitOptions options)
    {
        _options = options;
        _latest = new FitProgress(stage, 0);
        options.CancellationToken.ThrowIfCancellationRequested();
        options.Progress?.Report(_latest);
    }

    /// <summary>Passes check this between partitions. Check it too inside any other loop that can run for long.</summary>
    public CancellationToken CancellationToken => _options.CancellationToken;

    /// <summary>The most threads that <see cref="For"/> uses. It may decide how work is shared out, but never a result.</summary>
    public int Threads => _options.Threads;

    internal Stored.Curve? Curve => _curve.ToCurve(_latest.Stage);

    /// <summary>Tells the user how far the trainer has come.</summary>
    /// <param name="completed">Iterations done.</param>
    /// <param name="total">The most that there will be.</param>
    /// <param name="loss">What the trainer minimizes.</param>
    public void Report(long completed, long? total = null, double? loss = null)
    {
        lock (_progressLock)
        {
            if (loss is { } value)
            {
                _curve.Add(completed, value);
            }

            _options.Progress?.Report(_latest = _latest with { Completed = completed, Total = total, Loss = loss });
        }
    }

    /// <summary>Runs independent pieces of work on the fit's threads. If several fail, the error of the lowest index is thrown.</summary>
    public void For(int count, Action<int> body) => new ParallelLoop(count, body, CancellationToken).Run(_options.Threads);

    internal TrainingContext Nested(bool isParallel) =>
        new(_latest.Stage, _options with { Progress = null, Threads = isParallel ? Threads : 1 });

    internal void Finish() => _options.Progress?.Report(_latest with { IsFinished = true });
}
