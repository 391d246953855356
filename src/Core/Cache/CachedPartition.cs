namespace Weft;

/// <summary>One partition's columns, in memory or on disk.</summary>
/// <param name="Rows">Which rows they are.</param>
/// <param name="Columns">Those in memory, by their position in the layout.</param>
/// <param name="Size">How much memory all of them take.</param>
/// <param name="Held">How much of that counts against the budget.</param>
internal sealed record CachedPartition(RowRange Rows, Column?[] Columns, long Size, long Held)
{
    public SpillFile? File { get; init; }

    /// <summary>Where each column starts in the file, and then where the last one ends.</summary>
    public long[] Offsets { get; init; } = [];

    public Column Get(int position, CacheLayout layout)
    {
        if (Columns[position] is { } column)
        {
            return column;
        }

        using var bytes = new PooledArray<byte>((int)(Offsets[position + 1] - Offsets[position]));
        File!.Read(Offsets[position], bytes.Span);
        var reader = new SpillReader(bytes.Span);
        return layout.Blanks[position].Read(Rows.Count, ref reader);
    }
}
