namespace Weft.Learners;

/// <summary>Runs the pieces of a step on the fit's threads, unless waking one would take longer than the step.</summary>
internal sealed class ShardLoop(TrainingContext context, bool isParallel)
{
    private const double MinSharedWork = 8000;

    /// <param name="work">About how many additions to a histogram the step is worth.</param>
    public bool IsWorthSharing(double work) => isParallel && work >= MinSharedWork;

    public void Run(int pieces, double work, Action<int> body)
    {
        if (pieces > 1 && IsWorthSharing(work))
        {
            context.For(pieces, body);
            return;
        }

        for (var piece = 0; piece < pieces; piece++)
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            body(piece);
        }
    }
}
