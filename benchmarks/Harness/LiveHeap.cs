namespace Weft.Benchmarks;

/// <summary>The most that survives a full collection at evenly spaced rows, beyond what did before, such as pooled buffers.</summary>
internal static class LiveHeap
{
    private const int Samples = 20;

    /// <summary>While the rows are read.</summary>
    public static string Peak<T>(IEnumerable<T> rows, int count) => Peak(rows, count, watched => _ = watched.LongCount());

    /// <summary>While the rows are consumed.</summary>
    public static string Peak<T>(IEnumerable<T> rows, int count, Action<IEnumerable<T>> consume)
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var peak = before;
        consume(rows.Select((row, i) =>
        {
            if (i % (count / Samples) == 0)
            {
                peak = Math.Max(peak, GC.GetTotalMemory(forceFullCollection: true));
            }

            return row;
        }));
        return Units.Size(peak - before);
    }
}
