using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>
/// Finds the leaves that rows reach. It steps through eight trees at once, without a branch, so that their waits overlap.
/// </summary>
internal sealed class TreeWalker
{
    private const int Lanes = 8;
    private const int MaxLeavesAtOnce = 1 << 17;

    private readonly Step[] _steps;
    private readonly int[] _roots;
    private readonly FeatureKeys _keys;

    public TreeWalker(IReadOnlyList<Tree> trees)
    {
        _keys = new FeatureKeys(trees);
        _steps = new Step[trees.Sum(tree => tree.Nodes.Length)];
        _roots = new int[trees.Count <= 1 ? trees.Count : (trees.Count + Lanes - 1) / Lanes * Lanes];
        var root = 0;
        foreach (var (index, tree) in trees.Index())
        {
            _roots[index] = root;
            foreach (var node in tree.Nodes)
            {
                // No key exceeds a leaf's, so a leaf steps to itself.
                _steps[root] = node.IsLeaf
                    ? new(0, int.MaxValue, root, LeafCount + node.Link)
                    : new(
                        _keys.SlotOf(node.Feature, node.MissingGoesRight), FeatureKeys.KeyOf(node.Threshold), _roots[index] + node.Link, 0);
                root++;
            }

            LeafCount += tree.LeafCount;
        }

        // Spare lanes idle at the last node, which is a leaf.
        _roots.AsSpan(trees.Count).Fill(root - 1);
    }

    public FeatureKeys Keys => _keys;

    /// <summary>The leaves of all trees, which are numbered through.</summary>
    public int LeafCount { get; }

    /// <summary>The room that a row's leaves take: one for each tree, and then some padding.</summary>
    public int Stride => _roots.Length;

    /// <summary>The most rows for one call of <see cref="FindLeaves"/>.</summary>
    public int RowsAtOnce => Math.Clamp(MaxLeavesAtOnce / Math.Max(1, Stride), 1, _keys.RowsAtOnce);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLeaves(FeatureBlock rows, int first, int count, Span<int> leaves)
    {
        var keys = _keys.Load(rows, first, count);
        for (var tree = 0; tree < Stride; tree += Lanes)
        {
            for (var row = 0; row < count; row++)
            {
                ref var rowKeys = ref keys[row * _keys.Slots];
                if (Stride == 1)
                {
                    leaves[row] = WalkOne(ref rowKeys);
                }
                else
                {
                    WalkEight(ref rowKeys, _roots.AsSpan(tree, Lanes), leaves.Slice((row * Stride) + tree, Lanes));
                }
            }
        }

        _keys.Unload(keys, rows, first, count);
    }

    // Unchecked: the constructor made every link and slot, from trees that TreeBuilder linked.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Next(ref Step steps, ref int keys, uint node)
    {
        ref var step = ref Unsafe.Add(ref steps, node);
        return (uint)(step.Left + (Unsafe.Add(ref keys, (uint)step.Slot) > step.Key ? 1 : 0));
    }

    private int WalkOne(ref int keys)
    {
        uint node = 0;
        while (_steps[node].Key != int.MaxValue)
        {
            node = Next(ref _steps[0], ref keys, node);
        }

        return _steps[node].Leaf;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void WalkEight(ref int keys, ReadOnlySpan<int> roots, Span<int> leaves)
    {
        ref var steps = ref MemoryMarshal.GetArrayDataReference(_steps);
        uint h = (uint)roots[7], g = (uint)roots[6], f = (uint)roots[5], e = (uint)roots[4];
        uint d = (uint)roots[3], c = (uint)roots[2], b = (uint)roots[1], a = (uint)roots[0];

        // A step never goes back, so the sum stands still only when all do.
        for (ulong before = ulong.MaxValue, sum = 0; sum != before;)
        {
            a = Next(ref steps, ref keys, a);
            b = Next(ref steps, ref keys, b);
            c = Next(ref steps, ref keys, c);
            d = Next(ref steps, ref keys, d);
            e = Next(ref steps, ref keys, e);
            f = Next(ref steps, ref keys, f);
            g = Next(ref steps, ref keys, g);
            h = Next(ref steps, ref keys, h);
            before = sum;
            sum = (ulong)a + b + c + d + e + f + g + h;
        }

        leaves[7] = Unsafe.Add(ref steps, h).Leaf;
        leaves[6] = Unsafe.Add(ref steps, g).Leaf;
        leaves[5] = Unsafe.Add(ref steps, f).Leaf;
        leaves[4] = Unsafe.Add(ref steps, e).Leaf;
        leaves[3] = Unsafe.Add(ref steps, d).Leaf;
        leaves[2] = Unsafe.Add(ref steps, c).Leaf;
        leaves[1] = Unsafe.Add(ref steps, b).Leaf;
        leaves[0] = Unsafe.Add(ref steps, a).Leaf;
    }

    private readonly record struct Step(int Slot, int Key, int Left, int Leaf);
}
