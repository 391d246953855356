using System.Runtime.CompilerServices;

namespace Weft.Learners;

/// <summary>Adds up the leaves that rows reach, always in the order of the trees.</summary>
internal sealed class TreeScorer
{
    private const int MaxLeavesOnStack = 256;

    private readonly int _trees;
    private readonly int _scores;
    private readonly int[] _starts;
    private readonly int[] _targets;
    private readonly double[] _values;

    /// <param name="trees">The trees.</param>
    /// <param name="scores">The number of sums for each row.</param>
    /// <param name="takeTurns">Whether each tree has one output, which goes to the next score in turn.</param>
    public TreeScorer(IReadOnlyList<Tree> trees, int scores, bool takeTurns)
    {
        (Walker, _trees, _scores) = (new(trees), trees.Count, scores);
        var stored = trees.Sum(tree => tree.LeafValues.Length);
        (_starts, _targets, _values) = (new int[Walker.LeafCount + 1], new int[stored], new double[stored]);
        var leaf = 0;
        foreach (var (index, tree) in trees.Index())
        {
            var first = _starts[leaf];
            tree.LeafValues.CopyTo(_values, first);
            tree.LeafOutputs.CopyTo(_targets, first);
            _targets.AsSpan(first, takeTurns ? tree.LeafValues.Length : 0).Fill(index % scores);
            foreach (var end in tree.LeafStarts.AsSpan(1))
            {
                _starts[++leaf] = first + end;
            }
        }
    }

    public TreeWalker Walker { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(FeatureBlock rows, Span<double> sums)
    {
        var (stride, atOnce) = (Walker.Stride, Math.Min(rows.Count, Walker.RowsAtOnce));
        if (atOnce * stride <= MaxLeavesOnStack)
        {
            AddTo(rows, sums, atOnce, stackalloc int[atOnce * stride]);
        }
        else
        {
            using var leaves = new Scratch<int>(atOnce * stride);
            AddTo(rows, sums, atOnce, leaves.Span);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTo(FeatureBlock rows, Span<double> sums, int atOnce, Span<int> leaves)
    {
        for (var first = 0; first < rows.Count; first += atOnce)
        {
            var count = Math.Min(atOnce, rows.Count - first);
            Walker.FindLeaves(rows, first, count, leaves);
            for (var row = 0; row < count; row++)
            {
                Add(leaves.Slice(row * Walker.Stride, _trees), sums.Slice((first + row) * _scores, _scores));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ReadOnlySpan<int> leaves, Span<double> sums)
    {
        var (starts, targets, values) = (_starts, _targets, _values);
        if (sums.Length == 1)
        {
            var sum = sums[0];
            foreach (var leaf in leaves)
            {
                sum += values[leaf];
            }

            sums[0] = sum;
            return;
        }

        foreach (var leaf in leaves)
        {
            for (var i = starts[leaf]; i < starts[leaf + 1]; i++)
            {
                sums[targets[i]] += values[i];
            }
        }
    }
}
