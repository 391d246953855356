using System.Runtime.ExceptionServices;

namespace Weft;

/// <summary>A lazy, ordered, parallel map whose source is read on the caller's thread and at most a few items ahead.</summary>
/// <remarks>PLINQ reads its source on other threads, buffers without a bound of ours, and wraps errors out of order.</remarks>
internal static class ReadAhead
{
    public static IEnumerable<TResult> Select<T, TResult>(IEnumerable<T> source, Func<T, TResult> map, int threads) =>
        threads == 1 ? source.Select(map) : SelectInParallel(source, map, threads);

    private static IEnumerable<TResult> SelectInParallel<T, TResult>(IEnumerable<T> source, Func<T, TResult> map, int threads)
    {
        // Whoever asks a Lazy first computes it, so a starved thread pool blocks nothing: the caller does the work.
        var pending = new Queue<Lazy<Outcome<TResult>>>();
        var abandoned = false;
        using var items = source.GetEnumerator();
        try
        {
            Outcome<bool> read;
            while ((read = Outcome<bool>.Of(items.MoveNext)).Value)
            {
                var item = items.Current;
                if (pending.Count == threads)
                {
                    var oldest = Take();
                    Start(item);
                    yield return oldest;
                }
                else
                {
                    Start(item);
                }
            }

            while (pending.Count > 0)
            {
                yield return Take();
            }

            read.Failure?.Throw();
        }
        finally
        {
            // No step may still be running once the caller has moved on.
            Volatile.Write(ref abandoned, true);
            while (pending.TryDequeue(out var job))
            {
                _ = job.Value;
            }
        }

        void Start(T item)
        {
            var job = new Lazy<Outcome<TResult>>(() => Volatile.Read(ref abandoned) ? default : Outcome<TResult>.Of(() => map(item)));
            pending.Enqueue(job);
            ThreadPool.QueueUserWorkItem(static job => _ = job.Value, job, preferLocal: false);
        }

        TResult Take()
        {
            var outcome = pending.Dequeue().Value;
            outcome.Failure?.Throw();
            return outcome.Value;
        }
    }

    private readonly record struct Outcome<T>(T Value, ExceptionDispatchInfo? Failure)
    {
        public static Outcome<T> Of(Func<T> compute)
        {
            try
            {
                return new(compute(), null);
            }
            catch (Exception error)
            {
                return new(default!, ExceptionDispatchInfo.Capture(error));
            }
        }
    }
}
