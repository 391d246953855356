using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>
/// Finds the leaves of small trees for many rows at once, with vectors. Every split that a row goes right at rules out the leaves on its
/// left, and the row ends in the leftmost that remains (Lucchese and others' QuickScorer).
/// </summary>
internal sealed class TreeSieve
{
    // It tries every split of a tree, so with more leaves than this, walking is faster.
    public const int MaxLeaves = 128;

    private const int Vectors = 4;
    private const int WordBits = 32;

    private readonly Test[] _tests;

    // A tree's leaves, from left to right, fill some words. These say where each tree's words and each word's tests start.
    private readonly int[] _firstWords;
    private readonly int[] _firstTests;
    private readonly int[] _leafOfBit;

    public TreeSieve(IReadOnlyList<Tree> trees, FeatureKeys keys)
    {
        List<Test> tests = [];
        List<int> firstWords = [0], firstTests = [0], leaves = [];
        var firstLeaf = 0;
        foreach (var tree in trees)
        {
            List<(Tree.Node Node, int First, int End)> splits = [];
            var firstBit = leaves.Count;
            Visit(tree.Nodes[0]);
            leaves.AddRange(new int[-leaves.Count & (WordBits - 1)]);
            for (var bit = firstBit; bit < leaves.Count; bit += WordBits)
            {
                tests.AddRange(splits.Where(split => split.First < bit + WordBits && split.End > bit).Select(split => new Test(
                    keys.SlotOf(split.Node.Feature, split.Node.MissingGoesRight) * Vectors,
                    FeatureKeys.KeyOf(split.Node.Threshold),
                    (int)((1L << Math.Min(split.End - bit, WordBits)) - (1L << Math.Max(split.First - bit, 0))))));
                firstTests.Add(tests.Count);
            }

            firstWords.Add(leaves.Count / WordBits);
            firstLeaf += tree.LeafCount;

            void Visit(Tree.Node node)
            {
                if (node.IsLeaf)
                {
                    leaves.Add(firstLeaf + node.Link);
                    return;
                }

                var first = leaves.Count;
                Visit(tree.Nodes[node.Link]);
                splits.Add((node, first, leaves.Count));
                Visit(tree.Nodes[node.Link + 1]);
            }
        }

        (_tests, _firstWords, _firstTests, _leafOfBit) = ([.. tests], [.. firstWords], [.. firstTests], [.. leaves]);
    }

    public static int RowsAtOnce => Vectors * Vector<int>.Count;

    /// <summary>Writes the leaf of each of <see cref="RowsAtOnce"/> rows, numbered through all trees.</summary>
    /// <param name="tree">The tree.</param>
    /// <param name="keys">What <see cref="FeatureKeys.LoadBySlot"/> wrote.</param>
    /// <param name="leaves">Room for the leaves.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindLeaves(int tree, ReadOnlySpan<int> keys, Span<int> leaves)
    {
        var found = MemoryMarshal.Cast<int, Vector<int>>(leaves)[..Vectors];
        ref var slots = ref MemoryMarshal.GetReference(MemoryMarshal.Cast<int, Vector<int>>(keys));

        // Backwards, so that the first word with a leaf left has the last say.
        for (var word = _firstWords[tree + 1] - 1; word >= _firstWords[tree]; word--)
        {
            Vector<int> a = default, b = default, c = default, d = default;
            foreach (ref readonly var test in _tests.AsSpan(_firstTests[word], _firstTests[word + 1] - _firstTests[word]))
            {
                // Unchecked: the keys that made the slot also fill it.
                ref var values = ref Unsafe.Add(ref slots, test.Slot);
                Vector<int> key = new(test.Key), ruledOut = new(test.Leaves);
                a |= Vector.GreaterThan(values, key) & ruledOut;
                b |= Vector.GreaterThan(Unsafe.Add(ref values, 1), key) & ruledOut;
                c |= Vector.GreaterThan(Unsafe.Add(ref values, 2), key) & ruledOut;
                d |= Vector.GreaterThan(Unsafe.Add(ref values, 3), key) & ruledOut;
            }

            (found[0], found[1]) = (FirstLeft(a, word, found[0]), FirstLeft(b, word, found[1]));
            (found[2], found[3]) = (FirstLeft(c, word, found[2]), FirstLeft(d, word, found[3]));
        }

        var leafOfBit = _leafOfBit;
        foreach (ref var leaf in leaves)
        {
            leaf = leafOfBit[leaf];
        }
    }

    /// <summary>The lowest clear bit, read from the exponent of a float.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> FirstLeft(Vector<int> ruledOut, int word, Vector<int> otherwise)
    {
        var lowest = Vector.AndNot(ruledOut + Vector<int>.One, ruledOut);
        var exponents = (Vector.ConvertToSingle(lowest).As<float, int>() >> 23) & new Vector<int>(0xFF);
        return Vector.ConditionalSelect(Vector.Equals(lowest, default), otherwise, exponents + new Vector<int>((word * WordBits) - 127));
    }

    private readonly record struct Test(int Slot, int Key, int Leaves);
}
