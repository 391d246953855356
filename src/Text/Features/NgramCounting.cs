namespace Weft.Text;

/// <summary>
/// Learns a vocabulary in bounded memory. If the n-grams are too many to count at once, it counts only those whose hashes are frequent,
/// or where too many of those tie, a slice of them at a time.
/// </summary>
internal sealed class NgramCounting(Partitioned<Batch> partitions, NgramShape shape, int minCount, int? maxSize)
{
    private const int BytesPerNgram = 256;
    private const int FewestNgrams = 1 << 14;
    private const int MostNgrams = 1 << 27;
    private const int MostSliceBits = 16;

    private readonly TrainingContext _context = partitions.Context;

    /// <summary>The most n-grams that this process has room for.</summary>
    public static int MostToHold =>
        (int)Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerNgram, FewestNgrams, MostNgrams);

    public static WeftException TooMany() => new(
        $"the vocabulary would have more than the {MostToHold} n-grams that fit in this process's memory. Raise minCount, set or lower "
        + "maxSize, or use hashed n-grams.");

    public NgramVocabulary Run()
    {
        var (room, isPruned) =
            ((int)Math.Clamp(_context.SpareMemory / BytesPerNgram, FewestNgrams, MostToHold), minCount > 1 || maxSize is not null);
        if (Count(new(0, 0, null), isPruned ? room : MostToHold) is { HasOverflowed: false } all)
        {
            return all.ToVocabulary(minCount, maxSize);
        }

        // What is sure to be kept has to fit anyway.
        var candidates = isPruned ? new FrequentHashes(partitions, shape).Find(minCount, maxSize) : throw TooMany();
        return candidates is null ? CountInSlices(room)
            : Count(new(0, 0, candidates), MostToHold) is { HasOverflowed: false } frequent ? frequent.ToVocabulary(minCount, maxSize)
            : throw TooMany();
    }

    private NgramVocabulary CountInSlices(int room)
    {
        var kept = new NgramCensus(shape, int.MaxValue);
        for (var slice = new NgramSlice(1, 0, null); !slice.IsPastEnd;)
        {
            if (Count(slice, room) is { HasOverflowed: false } counted)
            {
                kept.Merge(counted.Frequent(minCount, maxSize));
                (kept, slice) = (kept.Frequent(minCount, maxSize), slice with { Index = slice.Index + 1 });
            }
            else
            {
                slice = slice.Bits < MostSliceBits ? slice.FirstHalf : throw TooMany();
            }
        }

        return kept.ToVocabulary(minCount, maxSize);
    }

    private NgramCensus Count(NgramSlice slice, int room)
    {
        // A table for each thread and no more: most n-grams are rare, so merging two costs nearly as much as counting.
        var local = partitions.Local;
        var (parts, next) = (new NgramCensus[Math.Clamp(local.Count / 8, 1, _context.Threads)], -1);
        _context.For(parts.Length, part =>
        {
            var census = parts[part] = new(shape, Math.Max(FewestNgrams, room / parts.Length));
            for (int index; !census.HasOverflowed && (index = Interlocked.Increment(ref next)) < local.Count;)
            {
                var batch = local[index];
                for (var row = 0; row < batch.Count && !census.HasOverflowed; row++)
                {
                    _context.CancellationToken.ThrowIfCancellationRequested();
                    census.Add(shape.UnitsOf(batch, row), batch.FirstRow + row, slice);
                }
            }
        });
        parts[0].Room = room;
        Array.ForEach(parts[1..], parts[0].Merge);
        return _context.Combine(parts[0], () => new(shape, int.MaxValue));
    }
}

/// <summary>The n-grams whose hash starts with so many given bits, and is among the candidates if there are any.</summary>
internal readonly record struct NgramSlice(int Bits, int Index, HashSet<ulong>? Candidates)
{
    public bool IsPastEnd => Index == 1 << Bits;

    public NgramSlice FirstHalf => new(Bits + 1, 2 * Index, Candidates);

    public bool Contains(ulong hash) => hash >> 1 >> (63 - Bits) == (ulong)Index && Candidates?.Contains(hash) != false;
}
