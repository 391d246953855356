using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>Where a run of k-means ended.</summary>
internal sealed record Clustering(float[][] Centroids, double[] Sizes, double Inertia, int Iterations);

/// <summary>Lloyd's iterations: give each row to its nearest centroid, move each centroid to the mean of its rows, and repeat.</summary>
/// <remarks>
/// Most passes measure only the rows whose cluster could have changed (Hamerly, 2010), and sum only those whose cluster did. The first
/// and the last are full passes, so that the result carries no rounding from rows that came and went.
/// </remarks>
internal sealed class Lloyd
{
    // Well above the rounding of a distance, so that a row is skipped only when measuring it would change nothing.
    private const double Slack = 1e-4;

    // The multiply-adds between two looks at the cancellation token, or the rows if those are fewer.
    private const long WorkPerChunk = 1 << 24;
    private const int MaxRowsPerChunk = 64;

    private readonly ClusterPoints _points;
    private readonly CentroidTable _centroids;
    private readonly Partitioned<Partition> _partitions;
    private readonly CancellationToken _cancellation;
    private readonly int _rowsPerChunk;

    // For each cluster, the most by which the last moves can have cut the lead of its centroid over any other.
    private readonly double[] _leadLosses;

    public Lloyd(ClusterPoints points, IReadOnlyList<float[]> start)
    {
        (_points, _centroids, _leadLosses) = (points, CentroidTable.Of(start, points.Distance), new double[start.Count]);
        _partitions = points.Partitions.Map(examples => new Partition(examples, new int[examples.Count], new double[examples.Count]));
        _cancellation = _partitions.Context.CancellationToken;
        _rowsPerChunk = (int)Math.Clamp(WorkPerChunk / start.Count / Math.Max(points.Width, 1), 4, MaxRowsPerChunk);
    }

    public Clustering Run(int maxIterations, WorkCounter progress)
    {
        var sums = Assign(isFull: true);
        var changed = new bool[_centroids.Count];
        Array.Fill(changed, true);
        var iterations = 0;
        for (var isFull = true; iterations < maxIterations;)
        {
            var hasMoved = MoveCentroids(sums, changed);
            if (hasMoved || iterations == 0)
            {
                iterations++;
                progress.Advance();
            }
            else if (isFull)
            {
                break;
            }

            isFull = !hasMoved || iterations == maxIterations;
            var pass = Assign(isFull);
            for (var cluster = 0; cluster < changed.Length; cluster++)
            {
                changed[cluster] = pass.Touches(cluster);
            }

            if (isFull)
            {
                sums.Dispose();
                sums = pass;
            }
            else
            {
                sums.Merge(pass);
            }
        }

        sums.Dispose();
        return new([.. changed.Select((_, cluster) => _centroids[cluster])], sums.Weights, sums.Inertia, iterations);
    }

    private bool MoveCentroids(ClusterSums sums, bool[] changed)
    {
        var shifts = new double[_centroids.Count];
        for (var cluster = 0; cluster < shifts.Length; cluster++)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (changed[cluster] && sums.Rows[cluster] > 0 && sums.Weights[cluster] > 0)
            {
                shifts[cluster] = _centroids.Move(cluster, sums.MeanOf(cluster));
            }
        }

        for (var cluster = 0; cluster < shifts.Length; cluster++)
        {
            if (sums.Rows[cluster] == 0 && _points.Farthest(_centroids) is { } farthest)
            {
                shifts[cluster] = _centroids.Move(cluster, farthest);
            }
        }

        var largest = shifts.Max();
        var fastest = Array.IndexOf(shifts, largest);
        var next = shifts.Where((_, cluster) => cluster != fastest).DefaultIfEmpty().Max();
        for (var cluster = 0; cluster < shifts.Length; cluster++)
        {
            _leadLosses[cluster] = shifts[cluster] + (cluster == fastest ? next : largest);
        }

        return largest > 0;
    }

    private ClusterSums Assign(bool isFull) => _partitions.Aggregate(
        () => new ClusterSums(_centroids.Count, _points.Width), (sums, partition) => Assign(partition, sums, isFull),
        _points.PartitionsPerPartial);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assign(Partition partition, ClusterSums sums, bool isFull)
    {
        var (examples, clusters, leads) = partition;
        var weights = examples.Weights;
        using var doubtful = new Scratch<int>(examples.Count);
        using var costs = new Scratch<double>(_rowsPerChunk * _centroids.Count);
        var rows = doubtful.Span;
        var count = 0;
        for (var row = 0; row < rows.Length; row++)
        {
            // Written without a branch, which would be mispredicted.
            rows[count] = row;
            count += (isFull | (leads[row] -= _leadLosses[clusters[row]]) <= 0) & weights[row] > 0 ? 1 : 0;
        }

        for (var first = 0; first < count; first += _rowsPerChunk)
        {
            _cancellation.ThrowIfCancellationRequested();
            var chunk = rows[first..Math.Min(count, first + _rowsPerChunk)];
            _centroids.Measure(examples.Features, chunk, costs.Span);
            for (var i = 0; i < chunk.Length; i++)
            {
                var row = chunk[i];
                var (nearest, least, second) = Nearest(costs.Span.Slice(i * _centroids.Count, _centroids.Count));
                leads[row] = (_centroids.LengthOf(second) * (1 - Slack)) - _centroids.LengthOf(least);
                if (isFull)
                {
                    var distance = _centroids.DistanceOf(least);
                    sums.Inertia += weights[row] * distance * distance;
                    sums.Add(nearest, examples.Features, row, weights[row]);
                }
                else if (nearest != clusters[row])
                {
                    sums.Add(clusters[row], examples.Features, row, -weights[row]);
                    sums.Add(nearest, examples.Features, row, weights[row]);
                }

                clusters[row] = nearest;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Nearest, double Least, double Second) Nearest(ReadOnlySpan<double> costs)
    {
        // Costs are not negative, so their bits rank as they do, and integers compare without branches.
        var bits = MemoryMarshal.Cast<double, long>(costs);
        var (least, second) = (bits[0], BitConverter.DoubleToInt64Bits(double.PositiveInfinity));
        var nearest = 0;
        for (var cluster = 1; cluster < bits.Length; cluster++)
        {
            var below = (bits[cluster] - least) >> 63;
            var swap = (bits[cluster] ^ least) & below;
            var loser = bits[cluster] ^ swap;
            least ^= swap;
            nearest ^= (nearest ^ cluster) & (int)below;
            second ^= (second ^ loser) & ((loser - second) >> 63);
        }

        return (nearest, BitConverter.Int64BitsToDouble(least), BitConverter.Int64BitsToDouble(second));
    }

    /// <summary>Rows, the cluster of each, and at least how much nearer its centroid is than any other.</summary>
    private sealed record Partition(Examples<NoTarget> Examples, int[] Clusters, double[] Leads);
}
