using System.Runtime.CompilerServices;

namespace Weft.Learners;

/// <summary>Some features row by row: each row's bins other than the usual ones, numbered through all of these features.</summary>
internal sealed class BinnedRows
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BinnedRows(BinnedFeature[] features, int rows, CancellationToken cancellation)
    {
        (Features, FirstBins) = (features, new int[features.Length + 1]);
        var starts = Starts = new int[rows + 1];
        var stored = 0;
        for (var i = 0; i < features.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var feature = features[i];
            FirstBins[i + 1] = checked(FirstBins[i] + feature.BinCount);
            stored = checked(stored + feature.UnusualRows);
            foreach (var row in feature.SparseRows ?? [])
            {
                starts[row]++;
            }

            var dense = feature.SparseRows is null ? feature.Dense! : [];
            for (int row = 0, usual = feature.UsualBin; row < dense.Length; row++)
            {
                starts[row] += dense[row] != usual ? 1 : 0;
            }
        }

        // A row's entry is now its end, and moves to its start as the row is filled from its last feature.
        for (var row = 1; row <= rows; row++)
        {
            starts[row] += starts[row - 1];
        }

        var bins = Bins = GC.AllocateUninitializedArray<int>(stored);
        for (var i = features.Length - 1; i >= 0; i--)
        {
            cancellation.ThrowIfCancellationRequested();
            var (feature, first) = (features[i], FirstBins[i]);
            var sparse = feature.SparseRows ?? [];
            for (var entry = 0; entry < sparse.Length; entry++)
            {
                bins[--starts[sparse[entry]]] = first + feature.SparseBins[entry];
            }

            var dense = feature.SparseRows is null ? feature.Dense! : [];
            for (int row = 0, usual = feature.UsualBin; row < dense.Length; row++)
            {
                if (dense[row] != usual)
                {
                    bins[--starts[row]] = first + dense[row];
                }
            }
        }
    }

    public BinnedFeature[] Features { get; }

    /// <summary>The number of each feature's first bin, and then the count of all bins.</summary>
    public int[] FirstBins { get; }

    public int BinCount => FirstBins[^1];

    /// <summary>Where each row starts in <see cref="Bins"/>, and then where the last one ends.</summary>
    public int[] Starts { get; }

    public int[] Bins { get; }

    public ReadOnlySpan<int> BinsOf(int row) => Bins.AsSpan(Starts[row], Starts[row + 1] - Starts[row]);
}
