namespace Weft.Learners;

/// <summary>Runs the pieces of a step on the fit's threads, unless waking one would take longer than the step.</summary>
internal sealed class ShardLoop(BoostingData data, bool isParallel)
{
    private const double MinSharedWork = 8000;

    /// <param name="work">About how many additions to a histogram the step is worth.</param>
    public int ThreadsFor(double work) => isParallel && (work >= MinSharedWork || data.AreVisitsSlow) ? data.Context.Threads : 1;

    public void Run(int pieces, double work, Action<int> body)
    {
        if (pieces > 1 && ThreadsFor(work) > 1)
        {
            data.Context.For(pieces, body);
            return;
        }

        for (var piece = 0; piece < pieces; piece++)
        {
            data.Context.CancellationToken.ThrowIfCancellationRequested();
            body(piece);
        }
    }
}
