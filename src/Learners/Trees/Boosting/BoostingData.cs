using System.Numerics;

namespace Weft.Learners;

/// <summary>The binned rows, cut by the data alone into shards of rows and tiles of features. A pair of those is a piece of work.</summary>
internal sealed class BoostingData
{
    // A tile's histogram stays in the second-level cache, unless the features are so rare that a row would have next to none of them.
    private const int BinsPerTile = 1 << 14;
    private const int MinValuesPerTileRow = 8;
    private const int MaxValuesPerTile = 1 << 30;
    private const int MinShardRows = 6000;
    private const int MaxShards = 256;

    // Every shard has a histogram to merge, which must cost little beside filling it.
    private const int MinValuesPerShardBin = 24;

    public BoostingData(TrainingRows rows, BinnedFeature[] features, bool[] isHeldOut)
    {
        (Rows, Features, IsHeldOut) = (rows, features, isHeldOut);
        List<int> bounds = [0];
        long bins = 0, values = 0;
        for (var end = 1; end <= features.Length; end++)
        {
            (bins, values) = (bins + features[end - 1].BinCount, values + features[end - 1].UnusualRows);
            if (end == features.Length || values >= MaxValuesPerTile
                || (bins >= BinsPerTile && values >= (long)MinValuesPerTileRow * rows.Count))
            {
                bounds.Add(end);
                bins = values = 0;
            }
        }

        (FirstFeatures, Tiles, FirstBins) = ([.. bounds], new BinnedRows[bounds.Count - 1], new int[bounds.Count]);
        rows.Context.For(
            Tiles.Length, tile => Tiles[tile] = new(features[bounds[tile]..bounds[tile + 1]], rows.Count, rows.Context.CancellationToken));
        for (var tile = 0; tile < Tiles.Length; tile++)
        {
            FirstBins[tile + 1] = checked(FirstBins[tile] + Tiles[tile].BinCount);
        }

        var stored = Tiles.Sum(tile => (long)tile.Bins.Length);
        ValuesPerRow = (double)stored / rows.Count;
        var shards = Math.Clamp(Math.Min(rows.Count / MinShardRows, stored / MinValuesPerShardBin / Math.Max(1, BinCount)), 1, MaxShards);
        shards = 1 << BitOperations.Log2((ulong)shards);
        ShardBounds = [.. Enumerable.Range(0, (int)shards + 1).Select(shard => (int)((long)shard * rows.Count / shards))];
    }

    public TrainingRows Rows { get; }

    public BinnedFeature[] Features { get; }

    public bool[] IsHeldOut { get; }

    public BinnedRows[] Tiles { get; }

    /// <summary>Where each tile starts among the features, and then where the last one ends.</summary>
    public int[] FirstFeatures { get; }

    /// <summary>Where each tile starts in a histogram, and then where the last one ends.</summary>
    public int[] FirstBins { get; }

    public int BinCount => FirstBins[^1];

    public double ValuesPerRow { get; }

    public int[] ShardBounds { get; }
}
