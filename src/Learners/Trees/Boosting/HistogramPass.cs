using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Weft.Learners;

/// <summary>Makes the histograms of nodes from those of the shards, and finds their best cuts.</summary>
internal sealed class HistogramPass(BoostingData data, Shard[] shards, ShardLoop loop)
{
    private const long MaxKeptBytes = 1 << 28;
    private const int BytesPerBin = 16;

    // What clearing, summing and searching a bin costs, in additions to a histogram.
    private const int WorkPerBin = 4;

    private readonly Stack<GradientHistogram> _idle = [];
    private readonly BoostedCut[] _cuts = new BoostedCut[2 * data.Tiles.Length];
    private int _kept;

    /// <summary>Which features the tree may not use.</summary>
    public bool[] IsLeftOut { get; } = new bool[data.Features.Length];

    /// <summary>Finds the cuts of two siblings, from the rows of the smaller and the histogram of their parent if that was kept.</summary>
    public void FindCuts(GrowingNode parent, GrowingNode smaller, GrowingNode larger)
    {
        if (parent.Histogram is not null && larger.MaySplit)
        {
            (larger.Histogram, parent.Histogram) = (parent.Histogram, null);
            Run(smaller, larger);
            return;
        }

        Release(parent);
        FindCut(smaller);
        FindCut(larger);
    }

    public void FindCut(GrowingNode node)
    {
        if (node.MaySplit)
        {
            Run(node, sibling: null);
        }
    }

    public void Release(GrowingNode node)
    {
        if (node.Histogram is { } histogram)
        {
            _idle.Push(histogram);
            (node.Histogram, _kept) = (null, _kept - 1);
        }
    }

    private void Run(GrowingNode node, GrowingNode? sibling)
    {
        (node.Histogram, _kept) = (_idle.TryPop(out var idle) ? idle : new(data.BinCount), _kept + 1);
        var (tiles, adding, searching) = (data.Tiles.Length, node.Count * data.ValuesPerRow, (double)WorkPerBin * data.BinCount);

        // Sums are exact, so it makes no difference to them whether the shards have a histogram each or share one.
        if (shards.Length > tiles && loop.IsWorthSharing(adding))
        {
            loop.Run(shards.Length * tiles, adding,
                piece => shards[piece / tiles].Accumulate(node.Index, piece % tiles, shards[piece / tiles].Sums));
            loop.Run(tiles, searching, tile =>
            {
                Merge(tile);
                Search(tile, node, sibling);
            });
        }
        else
        {
            loop.Run(tiles, adding + searching, tile =>
            {
                foreach (var shard in shards)
                {
                    data.Rows.Context.CancellationToken.ThrowIfCancellationRequested();
                    shard.Accumulate(node.Index, tile, shards[0].Sums);
                }

                Search(tile, node, sibling);
            });
        }

        Conclude(node, 0);
        if (sibling is not null)
        {
            Conclude(sibling, 1);
        }
    }

    private void Conclude(GrowingNode node, int side)
    {
        for (var i = side; i < _cuts.Length; i += 2)
        {
            node.Cut = _cuts[i].Score > node.Cut.Score ? _cuts[i] : node.Cut;
        }

        if (node.Cut.Feature < 0 || (long)_kept * data.BinCount * BytesPerBin > MaxKeptBytes)
        {
            Release(node);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(int tile)
    {
        var bins = data.FirstBins[tile]..data.FirstBins[tile + 1];
        var total = shards[0].Sums.AsSpan(bins);
        foreach (var shard in shards.AsSpan(1))
        {
            var sums = shard.Sums.AsSpan(bins);
            for (var bin = 0; bin < total.Length; bin++)
            {
                total[bin] += sums[bin];
                sums[bin] = Vector128<double>.Zero;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int tile, GrowingNode node, GrowingNode? sibling)
    {
        var (rows, histogram, best, siblingBest) = (data.Tiles[tile], node.Histogram!, node.Cut, sibling?.Cut ?? default);
        var (limits, siblingLimits) = (node.Limits, sibling?.Limits ?? default);
        for (int i = 0, index = data.FirstFeatures[tile]; i < rows.Features.Length; i++, index++)
        {
            var (feature, start) = (rows.Features[i], data.FirstBins[tile] + rows.FirstBins[i]);
            var sums = shards[0].Sums.AsSpan(start, feature.BinCount);
            if (IsLeftOut[index])
            {
                sums.Clear();
                continue;
            }

            histogram.Take(sums, start, feature.UsualBin, limits.Total);
            if (node.MaySplit)
            {
                histogram.Improve(feature, index, start, limits, ref best);
            }

            if (sibling?.Histogram is { } rest)
            {
                rest.Subtract(histogram, start, feature.BinCount);
                rest.Improve(feature, index, start, siblingLimits, ref siblingBest);
            }
        }

        (_cuts[2 * tile], _cuts[(2 * tile) + 1]) = (best, siblingBest);
    }
}
