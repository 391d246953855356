namespace Weft.Learners;

/// <summary>Counts trees that finish on several threads, so that the reports never go back.</summary>
internal sealed class TreeProgress(TrainingContext context, int total)
{
    private readonly Lock _lock = new();
    private int _done;

    public void Advance()
    {
        lock (_lock)
        {
            context.Report(++_done, total);
        }
    }
}
