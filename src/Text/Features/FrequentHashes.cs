using System.Runtime.InteropServices;

namespace Weft.Text;

/// <summary>
/// Finds which n-grams are worth counting, in one pass and little memory: it puts their hashes aside, on disk if need be, and counts
/// those a bucket at a time.
/// </summary>
internal sealed class FrequentHashes(Partitioned<Batch> partitions, NgramShape shape)
{
    private const int BucketBits = 9;
    private const int Buckets = 1 << BucketBits;
    private const int FewestInRun = 1 << 16;
    private const int MostInRun = 1 << 22;

    private readonly TrainingContext _context = partitions.Context;
    private readonly List<(SpillArray<ulong> Hashes, int[] Starts)> _runs = [];

    /// <summary>The hashes of all n-grams that a vocabulary could keep, or null if very many tie for its last place.</summary>
    public HashSet<ulong>? Find(int minCount, int? maxSize)
    {
        var (local, next) = (partitions.Local, -1);
        var length = (int)Math.Clamp(_context.SpareMemory / 128 / _context.Threads, FewestInRun, MostInRun);
        _context.For(_context.Threads, _ =>
        {
            var run = new List<ulong>(length);
            for (int index; (index = Interlocked.Increment(ref next)) < local.Count;)
            {
                _context.CancellationToken.ThrowIfCancellationRequested();
                Add(local[index], run, length);
            }

            PutAside(run);
        });

        List<KeyValuePair<ulong, long>>? kept = [];
        for (var (bucket, least, pruned) = (0, (long)minCount, 0); bucket < Buckets && kept is not null; bucket++)
        {
            kept.AddRange(Count(bucket).Where(each => each.Value >= least));
            if (kept.Count > (bucket == Buckets - 1 ? maxSize : (long)maxSize.GetValueOrDefault(int.MaxValue) + (2L * pruned)))
            {
                least = kept.Select(each => each.Value).OrderDescending().ElementAt(maxSize!.Value - 1);
                kept.RemoveAll(each => each.Value < least);
                (pruned, kept) = (kept.Count, kept.Count > (2L * maxSize) + FewestInRun ? null : kept);
            }
            else if (maxSize is null && kept.Count > NgramCounting.MostToHold)
            {
                throw NgramCounting.TooMany();
            }
        }

        _runs.ForEach(run => run.Hashes.Dispose());
        return kept?.Select(each => each.Key).ToHashSet();
    }

    private void Add(Batch batch, List<ulong> run, int length)
    {
        Span<ulong> scratch = stackalloc ulong[64];
        var inRow = new HashSet<ulong>();
        for (var row = 0; row < batch.Count; row++)
        {
            using var ngrams = new NgramHashes(shape.UnitsOf(batch, row), shape, scratch);
            for (inRow.Clear(); ngrams.MoveNext();)
            {
                if (inRow.Add(ngrams.Hash))
                {
                    run.Add(ngrams.Hash);
                }

                if (run.Count == length)
                {
                    PutAside(run);
                }
            }
        }
    }

    private void PutAside(List<ulong> run)
    {
        var (hashes, starts) = (_context.CreateArray<ulong>(run.Count), new int[Buckets + 2]);
        run.ForEach(hash => starts[(hash >> (64 - BucketBits)) + 2]++);
        for (var bucket = 2; bucket < starts.Length; bucket++)
        {
            starts[bucket] += starts[bucket - 1];
        }

        using (var sorted = hashes.Edit(..))
        {
            foreach (var hash in run)
            {
                sorted.Span[starts[(hash >> (64 - BucketBits)) + 1]++] = hash;
            }
        }

        run.Clear();
        lock (_runs)
        {
            _runs.Add((hashes, starts));
        }
    }

    private Dictionary<ulong, long> Count(int bucket)
    {
        _context.CancellationToken.ThrowIfCancellationRequested();
        var counts = new HashCounts();
        foreach (var (hashes, starts) in _runs)
        {
            using var own = hashes.Read(starts[bucket]..starts[bucket + 1]);
            foreach (var hash in own.Span)
            {
                counts.Add(hash, 1);
            }
        }

        return _context.Combine(counts, () => new()).Rows;
    }

    private sealed class HashCounts : IPartialResult<HashCounts>, IPortableResult
    {
        public Dictionary<ulong, long> Rows { get; } = [];

        public void Add(ulong hash, long rows) => CollectionsMarshal.GetValueRefOrAddDefault(Rows, hash, out _) += rows;

        public void Merge(HashCounts later) => Add([.. later.Rows]);

        public void Save(StateWriter state) => state.WriteRaw<KeyValuePair<ulong, long>>("rows", [.. Rows]);

        public void Load(StateReader state) => Add(state.ReadRaw<KeyValuePair<ulong, long>>("rows"));

        private void Add(ReadOnlySpan<KeyValuePair<ulong, long>> counts)
        {
            foreach (var (hash, rows) in counts)
            {
                Add(hash, rows);
            }
        }
    }
}
