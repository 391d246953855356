using System.Runtime.ExceptionServices;

namespace Weft;

/// <summary>A parallel loop for passes that may take only microseconds and run thousands of times.</summary>
/// <remarks>
/// Unlike <see cref="Parallel"/>, it hands out indices one by one in order, never waits for a helper that has not started, and
/// throws the error of the lowest index unwrapped: the one that a single thread would have met.
/// </remarks>
internal sealed class ParallelLoop(int count, Action<int> body, CancellationToken cancellation)
{
    private const int SpinsBeforeSleeping = 2000;

    private readonly Lock _failureLock = new();
    private int _next = -1;
    private int _working;
    private int _failedIndex = int.MaxValue;
    private ExceptionDispatchInfo? _failure;

    public void Run(int threads)
    {
        for (var helpers = Math.Min(threads, count) - 1; helpers > 0; helpers--)
        {
            ThreadPool.QueueUserWorkItem(static loop => loop.Work(), this, preferLocal: false);
        }

        Work();
        var spinner = default(SpinWait);
        while (Volatile.Read(ref _working) > 0)
        {
            spinner.SpinOnce(SpinsBeforeSleeping);
        }

        _failure?.Throw();
    }

    private void Work()
    {
        Interlocked.Increment(ref _working);
        for (int index; (index = Interlocked.Increment(ref _next)) < count && index < Volatile.Read(ref _failedIndex);)
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                body(index);
            }
            catch (Exception error)
            {
                lock (_failureLock)
                {
                    if (index < _failedIndex)
                    {
                        (_failedIndex, _failure) = (index, ExceptionDispatchInfo.Capture(error));
                    }
                }
            }
        }

        Interlocked.Decrement(ref _working);
    }
}
