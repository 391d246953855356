namespace Weft.Text;

/// <summary>
/// Learns a vocabulary exactly, in bounded memory. If the n-grams are too many to count at once, it takes a slice of them at a time, and
/// keeps only the frequent ones of each.
/// </summary>
internal sealed class NgramCounting(Partitioned<Batch> partitions, NgramShape shape, int minCount, int? maxSize)
{
    private const int BytesPerNgram = 128;
    private const int FewestNgrams = 1 << 15;
    private const int MostNgrams = 1 << 27;
    private const int MostSliceBits = 16;

    private readonly TrainingContext _context = partitions.Context;

    public NgramVocabulary Run()
    {
        var room = (int)Math.Clamp(_context.SpareMemory / BytesPerNgram, FewestNgrams, MostNgrams);
        NgramCensus? kept = null;
        for (var slice = new NgramSlice(0, 0); !slice.IsPastEnd;)
        {
            var counted = Count(slice, slice.Bits < MostSliceBits ? room : int.MaxValue);
            if (counted.HasOverflowed)
            {
                slice = slice.FirstHalf;
                continue;
            }

            if (slice.Bits == 0)
            {
                return counted.ToVocabulary(minCount, maxSize);
            }

            (kept ??= new(shape, int.MaxValue)).Merge(counted.Frequent(minCount, maxSize));
            kept = kept.Count > 2L * maxSize ? kept.Frequent(minCount, maxSize) : kept;
            if ((long)kept.Count * BytesPerNgram > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2)
            {
                throw new WeftException(
                    $"the vocabulary has over {kept.Count} n-grams, too many for this process's memory. Raise minCount, set maxSize, or "
                    + "use hashed n-grams.");
            }

            slice = slice with { Index = slice.Index + 1 };
        }

        return kept!.ToVocabulary(minCount, maxSize);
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

/// <summary>The n-grams whose hash starts with so many given bits.</summary>
internal readonly record struct NgramSlice(int Bits, int Index)
{
    public bool IsPastEnd => Index == 1 << Bits;

    public NgramSlice FirstHalf => new(Bits + 1, 2 * Index);

    public bool Contains(ulong hash) => hash >> 1 >> (63 - Bits) == (ulong)Index;
}
