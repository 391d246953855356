using System.Collections.Concurrent;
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
        using var items = source.GetEnumerator();
        using var jobs = new Jobs<T, TResult>(map, threads - 1);
        Outcome<bool> read;
        for (Func<bool> moveNext = items.MoveNext; (read = Outcome<bool>.Of(moveNext)).Value;)
        {
            jobs.Add(items.Current);
            if (jobs.Count > threads)
            {
                yield return jobs.TakeOldest();
            }
        }

        while (jobs.Count > 0)
        {
            yield return jobs.TakeOldest();
        }

        read.Failure?.Throw();
    }

    /// <summary>The caller works too while it waits, so a starved thread pool blocks nothing.</summary>
    private sealed class Jobs<T, TResult>(Func<T, TResult> map, int maxHelpers) : IDisposable
    {
        // A helper outlasts the short gaps between jobs, since waking it again takes longer than they do.
        private const int IdleSpins = 30;

        private readonly Queue<Lazy<Outcome<TResult>>> _pending = new();
        private readonly ConcurrentQueue<Lazy<Outcome<TResult>>> _unclaimed = new();
        private int _helpers;
        private volatile bool _isAbandoned;

        public int Count => _pending.Count;

        public void Add(T item)
        {
            var job = new Lazy<Outcome<TResult>>(() => _isAbandoned ? default : Outcome<TResult>.Of(() => map(item)));
            _pending.Enqueue(job);
            _unclaimed.Enqueue(job);
            if (Volatile.Read(ref _helpers) < maxHelpers)
            {
                Interlocked.Increment(ref _helpers);
                ThreadPool.QueueUserWorkItem(static jobs => jobs.Help(), this, preferLocal: false);
            }
        }

        public TResult TakeOldest()
        {
            var oldest = _pending.Dequeue();
            for (var spinner = default(SpinWait); !oldest.IsValueCreated && (TryWork() || spinner.Count < IdleSpins);)
            {
                spinner.SpinOnce(sleep1Threshold: -1);
            }

            oldest.Value.Failure?.Throw();
            return oldest.Value.Value;
        }

        /// <summary>No step may still be running once the caller has moved on.</summary>
        public void Dispose()
        {
            _isAbandoned = true;
            while (_pending.TryDequeue(out var job))
            {
                _ = job.Value;
            }
        }

        private bool TryWork()
        {
            var isClaimed = _unclaimed.TryDequeue(out var job);
            _ = job?.Value;
            return isClaimed;
        }

        private void Help()
        {
            for (var spinner = default(SpinWait); spinner.Count < IdleSpins && !_isAbandoned; spinner.SpinOnce(sleep1Threshold: -1))
            {
                while (TryWork())
                {
                    spinner.Reset();
                }
            }

            Interlocked.Decrement(ref _helpers);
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
