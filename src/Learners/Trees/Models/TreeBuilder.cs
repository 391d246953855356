using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>Collects a tree from node 0 down, in any order. Every node must be made a split or a leaf.</summary>
internal sealed class TreeBuilder
{
    private readonly List<Tree.Node> _nodes = [default];
    private readonly List<int> _leafStarts = [];
    private readonly List<int> _outputs = [];
    private readonly List<double> _values = [];

    public int NodeCount => _nodes.Count;

    /// <summary>Gives the new left child. The right one is the next node.</summary>
    public int Split(int node, int feature, float threshold, bool missingGoesRight, double gain)
    {
        var left = _nodes.Count;
        _nodes[node] = new()
        {
            Feature = feature,
            Threshold = threshold,
            MissingGoesRight = missingGoesRight,
            Gain = (float)Math.Min(gain, float.MaxValue),
            Link = left,
        };
        _nodes.Add(default);
        _nodes.Add(default);
        return left;
    }

    public void Leaf(int node, double weight)
    {
        _nodes[node] = new() { Feature = Tree.Node.NoFeature, Weight = weight, Link = _leafStarts.Count };
        _leafStarts.Add(_values.Count);
    }

    /// <summary>Adds a value to the latest leaf. Outputs must ascend.</summary>
    public void AddValue(int output, double value)
    {
        _outputs.Add(output);
        _values.Add(value);
    }

    /// <summary>Gives the tree, and starts a new one.</summary>
    public Tree Build()
    {
        var (starts, outputs, values) = (new int[_leafStarts.Count + 1], new int[_values.Count], new double[_values.Count]);
        _leafStarts.Add(_values.Count);
        var nodes = new Tree.Node[_nodes.Count];
        nodes[0] = _nodes[0];
        int placed = 1, leaves = 0, depth = 0;
        for (int index = 0, levelEnd = 1; index < nodes.Length; index++)
        {
            if (index == levelEnd)
            {
                (depth, levelEnd) = (depth + 1, placed);
            }

            var link = nodes[index].Link;
            if (nodes[index].IsLeaf)
            {
                var stored = _leafStarts[link].._leafStarts[link + 1];
                CollectionsMarshal.AsSpan(_outputs)[stored].CopyTo(outputs.AsSpan(starts[leaves]));
                CollectionsMarshal.AsSpan(_values)[stored].CopyTo(values.AsSpan(starts[leaves]));
                starts[leaves + 1] = starts[leaves] + _leafStarts[link + 1] - _leafStarts[link];
                nodes[index].Link = leaves++;
            }
            else
            {
                (nodes[placed], nodes[placed + 1], nodes[index].Link) = (_nodes[link], _nodes[link + 1], placed);
                placed += 2;
            }
        }

        for (var index = nodes.Length - 1; index >= 0; index--)
        {
            ref var node = ref nodes[index];
            node.Weight = node.IsLeaf ? node.Weight : nodes[node.Link].Weight + nodes[node.Link + 1].Weight;
        }

        _nodes.RemoveRange(1, _nodes.Count - 1);
        _leafStarts.Clear();
        _outputs.Clear();
        _values.Clear();
        return new(nodes, starts, outputs, values, depth);
    }
}
