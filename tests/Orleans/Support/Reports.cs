using System.Collections.Concurrent;

namespace Weft.Orleans.Tests;

internal sealed class Reports(Action<FitProgress>? heard = null) : IProgress<FitProgress>
{
    public ConcurrentQueue<FitProgress> All { get; } = [];

    public bool HasLoss => All.Any(report => report.Loss is not null);

    public IEnumerable<string> Finished => All.Where(report => report.IsFinished).Select(report => report.Stage);

    public void Report(FitProgress value)
    {
        All.Enqueue(value);
        heard?.Invoke(value);
    }
}
