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
    private readonly bool _takeTurns;
    private readonly Lazy<TreeSieve>? _sieve;

    /// <param name="trees">The trees.</param>
    /// <param name="scores">The number of sums for each row.</param>
    /// <param name="takeTurns">Whether each tree has one output, which goes to the next score in turn.</param>
    public TreeScorer(IReadOnlyList<Tree> trees, int scores, bool takeTurns)
    {
        (Walker, _trees, _scores) = (new(trees), trees.Count, scores);
        _takeTurns = takeTurns;
        _sieve = trees.All(tree => tree.LeafCount <= TreeSieve.MaxLeaves) ? new(() => new(trees, Walker.Keys)) : null;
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
        if (_sieve is not null && rows.Count >= TreeSieve.RowsAtOnce / 2)
        {
            AddTo(rows, sums, _sieve.Value);
        }
        else if (atOnce * stride <= MaxLeavesOnStack)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTo(FeatureBlock rows, Span<double> sums, TreeSieve sieve)
    {
        var (room, scores, values) = (TreeSieve.RowsAtOnce, _scores, _values);
        using var keys = new Scratch<int>(Walker.Keys.Slots * room);
        Span<int> leaves = stackalloc int[room];
        for (var first = 0; first < rows.Count; first += room)
        {
            var count = Math.Min(room, rows.Count - first);
            var own = sums.Slice(first * scores, count * scores);
            Walker.Keys.LoadBySlot(rows, first, count, keys.Span, room);
            for (var tree = 0; tree < _trees; tree++)
            {
                sieve.FindLeaves(tree, keys.Span, leaves);
                if (scores == 1 || _takeTurns)
                {
                    for (int row = 0, place = tree % scores; row < count; row++, place += scores)
                    {
                        own[place] += values[leaves[row]];
                    }

                    continue;
                }

                for (var row = 0; row < count; row++)
                {
                    Add(leaves.Slice(row, 1), own.Slice(row * scores, scores));
                }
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
