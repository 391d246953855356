using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Weft.Learners;

/// <summary>A run of rows while one tree grows: their gradients, the node that each is in, and their part of a histogram.</summary>
internal sealed class Shard(BoostingData data, int first, int count)
{
    private const int RowsAtOnce = 1024;

    private readonly Vector128<double>[] _gradients = new Vector128<double>[count];

    // The rows that grow the tree, and after them those that only follow it: held out, or not drawn.
    private readonly int[] _rows = new int[count];
    private readonly int[] _scratch = new int[count];
    private readonly List<(Range Growing, Range Following, double Weight)> _nodes = [];

    /// <summary>The sums of the gradients by bin. Whoever reads one sets it back to zero.</summary>
    public Vector128<double>[] Sums { get; } = new Vector128<double>[data.BinCount];

    /// <summary>The sum of the gradients' magnitudes, and after <see cref="Round"/>, of the growing rows' gradients.</summary>
    public Vector128<double> Total { get; private set; }

    public int CountOf(int node) => _nodes[node].Growing.End.Value - _nodes[node].Growing.Start.Value;

    public double WeightOf(int node) => _nodes[node].Weight;

    /// <summary>Computes the gradients, draws the rows, and puts them all in the root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(BoostedLoss loss, int score, double rowFraction, SeededRandom random)
    {
        var (rows, others, isHeldOut) = (_rows, _scratch, data.IsHeldOut);
        var (magnitudes, growing, following) = (Vector128<double>.Zero, 0, 0);
        for (var start = 0; start < count; start += RowsAtOnce)
        {
            data.Rows.Context.CancellationToken.ThrowIfCancellationRequested();
            var gradients = _gradients.AsSpan(start, Math.Min(RowsAtOnce, count - start));
            loss.Differentiate(score, first + start, gradients);
            for (int i = 0, row = first + start; i < gradients.Length; i++, row++)
            {
                magnitudes += Vector128.Abs(gradients[i]);
                var follows = isHeldOut[row] || (rowFraction < 1 && random.NextDouble() >= rowFraction) ? 1 : 0;
                rows[growing] = others[following] = row;
                growing += 1 - follows;
                following += follows;
            }
        }

        others.AsSpan(0, following).CopyTo(rows.AsSpan(growing));
        _nodes.Clear();
        AddNode(0..growing, growing..count);
        Total = magnitudes;
    }

    /// <summary>
    /// Rounds the gradients to a grid on which no sum of them rounds. So a histogram that comes from a subtraction is exact, and a bin
    /// is empty exactly when its curvature is 0.
    /// </summary>
    /// <param name="magnitudes">The sum of all shards' <see cref="Total"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(Vector128<double> magnitudes)
    {
        var (slope, curvature) = (Math.ILogB(Math.Max(magnitudes[0], 1e-90)) + 2, Math.ILogB(Math.Max(magnitudes[1], 1e-90)) + 2);
        var shift = Vector128.Create(Math.ScaleB(1.5, slope), Math.ScaleB(1.5, curvature));
        var least = Vector128.Create(double.NegativeInfinity, Math.ScaleB(1, curvature - 52));
        var (gradients, total, offset) = (_gradients, Vector128<double>.Zero, first);
        foreach (var row in _rows.AsSpan(_nodes[0].Growing))
        {
            total += gradients[row - offset] = Vector128.MaxNative(gradients[row - offset] + shift - shift, least);
        }

        Total = total;
    }

    /// <summary>Makes the next two nodes of a node's growing rows.</summary>
    public void Split(int node, BinnedFeature feature, int lastLeftBin, bool missingGoesRight)
    {
        var growing = _nodes[node].Growing;
        var middle = growing.Start.Value + feature.Partition(_rows.AsSpan(growing), _scratch, lastLeftBin, missingGoesRight);
        AddNode(growing.Start..middle, default);
        AddNode(middle..growing.End, default);
    }

    /// <summary>Sends a node's other rows after those.</summary>
    public void Follow(int node, int left, BinnedFeature feature, int lastLeftBin, bool missingGoesRight)
    {
        var nodes = CollectionsMarshal.AsSpan(_nodes);
        var following = nodes[node].Following;
        var middle = following.Start.Value + feature.Partition(_rows.AsSpan(following), _scratch, lastLeftBin, missingGoesRight);
        (nodes[left].Following, nodes[left + 1].Following) = (following.Start..middle, middle..following.End);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(int node, int tile, Vector128<double>[] histogram)
    {
        var (starts, gradients, offset) = (data.Tiles[tile].Starts, _gradients, first);
        ref var bins = ref MemoryMarshal.GetArrayDataReference(data.Tiles[tile].Bins);
        ref var sums = ref histogram.AsSpan(data.FirstBins[tile], data.Tiles[tile].BinCount)[0];

        // Unchecked: BinnedRows made both the starts and the bins, and the sums have room for each of its bins.
        foreach (var row in _rows.AsSpan(_nodes[node].Growing))
        {
            var gradient = gradients[row - offset];
            for (nint i = starts[row], end = starts[row + 1]; i < end; i++)
            {
                Unsafe.Add(ref sums, (uint)Unsafe.Add(ref bins, i)) += gradient;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddToScores(int node, double value, double[] scores)
    {
        foreach (var row in _rows.AsSpan(_nodes[node].Growing))
        {
            scores[row] += value;
        }

        foreach (var row in _rows.AsSpan(_nodes[node].Following))
        {
            scores[row] += value;
        }
    }

    private void AddNode(Range growing, Range following)
    {
        var rows = _rows.AsSpan(growing);
        var weights = data.Rows.Weights;
        var weight = data.Rows.IsEvenlyWeighted ? rows.Length * weights[0] : 0;
        foreach (var row in data.Rows.IsEvenlyWeighted ? [] : rows)
        {
            weight += weights[row];
        }

        _nodes.Add((growing, following, weight));
    }
}
