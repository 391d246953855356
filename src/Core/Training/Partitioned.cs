namespace Weft;

/// <summary>
/// The training rows, or something derived from them, in partitions that do not depend on the number of threads.
/// A trainer is passes over these: compute a partial result on each, merge them in order, decide, repeat.
/// </summary>
public sealed class Partitioned<TPartition>
{
    private readonly TPartition[] _partitions;

    internal Partitioned(TPartition[] partitions, TrainingContext context) => (_partitions, Context) = (partitions, context);

    /// <summary>The number of partitions.</summary>
    public int Count => _partitions.Length;

    /// <summary>The threads, cancellation and progress that passes use.</summary>
    public TrainingContext Context { get; }

    /// <summary>Derives state that stays with each partition for later passes, such as encoded labels or binned features.</summary>
    public Partitioned<TResult> Map<TResult>(Func<TPartition, TResult> map)
    {
        var results = new TResult[Count];
        Context.For(Count, index => results[index] = map(_partitions[index]));
        return new Partitioned<TResult>(results, Context);
    }

    /// <summary>One pass that updates each partition's own state, and gathers nothing.</summary>
    public void ForEach(Action<TPartition> update) => Context.For(Count, index => update(_partitions[index]));

    /// <summary>The same partitions for a trainer inside another: what it reports is not passed on.</summary>
    /// <param name="isParallel">Whether its passes use the fit's threads. Say no when several such trainers run side by side.</param>
    public Partitioned<TPartition> Nested(bool isParallel) => new(_partitions, Context.Nested(isParallel));

    /// <summary>
    /// One pass. Partial results are computed in parallel and merged in partition order, so rounding never depends on timing.
    /// </summary>
    /// <param name="create">Makes an empty partial result.</param>
    /// <param name="add">Adds a partition to a partial result.</param>
    /// <param name="partitionsPerPartial">
    /// How many neighbouring partitions share a partial result. Raise it when merging one costs as much as filling it, from the size
    /// of the data and never from the number of threads.
    /// </param>
    public TPartial Aggregate<TPartial>(Func<TPartial> create, Action<TPartial, TPartition> add, int partitionsPerPartial = 1)
        where TPartial : class, IPartialResult<TPartial>
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(partitionsPerPartial, 1);
        var waiting = new TPartial?[(Count + (long)partitionsPerPartial - 1) / partitionsPerPartial];
        var mergeLock = new Lock();
        var merged = 0;
        TPartial? total = null;
        Context.For(waiting.Length, group =>
        {
            var partial = create();
            var first = group * partitionsPerPartial;
            foreach (var partition in new ReadOnlySpan<TPartition>(_partitions, first, Math.Min(partitionsPerPartial, Count - first)))
            {
                Context.CancellationToken.ThrowIfCancellationRequested();
                add(partial, partition);
            }

            lock (mergeLock)
            {
                for (waiting[group] = partial; merged < waiting.Length && waiting[merged] is { } next; merged++)
                {
                    waiting[merged] = null;
                    total?.Merge(next);
                    total ??= next;
                }
            }
        });
        return total ?? create();
    }

    /// <summary>The partitions one after another, for a trainer that is sequential by nature. It gains nothing from more threads.</summary>
    /// <param name="shuffle">What draws their order. Without it they come in the order of the rows.</param>
    public IEnumerable<TPartition> Sequentially(SeededRandom? shuffle = null)
    {
        foreach (var index in shuffle?.Permutation(Count) ?? Enumerable.Range(0, Count))
        {
            Context.CancellationToken.ThrowIfCancellationRequested();
            yield return _partitions[index];
        }
    }
}
