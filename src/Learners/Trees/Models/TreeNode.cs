namespace Weft.Learners;

/// <summary>A split or a leaf of a <see cref="TreeModel"/>. Asking a leaf about its split, or the reverse, is an error.</summary>
public sealed class TreeNode : IEquatable<TreeNode>
{
    private readonly TreeModel _model;

    internal TreeNode(TreeModel model, int index) => (_model, Index) = (model, index);

    /// <summary>Its place in <see cref="TreeModel.Nodes"/>.</summary>
    public int Index { get; }

    /// <summary>Whether it holds outputs, and has no children.</summary>
    public bool IsLeaf => Stored.IsLeaf;

    /// <summary>The weight of the training rows that came here: their number, unless they had weights.</summary>
    public double Weight => Stored.Weight;

    /// <summary>The name of the feature that a split tests.</summary>
    public string Feature => _model.Features[FeatureIndex];

    /// <summary>The place of that feature among the features.</summary>
    public int FeatureIndex => Split.Feature;

    /// <summary>Greater values go right. It is infinite where the split only asks whether the value is missing.</summary>
    public float Threshold => Split.Threshold;

    /// <summary>Where NaN goes.</summary>
    public bool MissingGoesRight => Split.MissingGoesRight;

    /// <summary>The child for values up to the threshold.</summary>
    public TreeNode Left => new(_model, Split.Link);

    /// <summary>The child for values above the threshold.</summary>
    public TreeNode Right => new(_model, Split.Link + 1);

    /// <summary>The place of a leaf among the leaves, in the order of the nodes.</summary>
    public int LeafIndex => IsLeaf ? Stored.Link : throw new InvalidOperationException("This node is a split. Check IsLeaf first.");

    /// <summary>A leaf's value for each of the tree's outputs.</summary>
    public IReadOnlyList<double> Values
    {
        get
        {
            var (tree, values) = (_model.Tree, new double[_model.Outputs.Count]);
            for (var i = tree.LeafStarts[LeafIndex]; i < tree.LeafStarts[LeafIndex + 1]; i++)
            {
                values[tree.LeafOutputs[i]] = tree.LeafValues[i];
            }

            return values;
        }
    }

    /// <summary>The number of nodes from this one down, itself included. It takes a walk over them.</summary>
    public int NodeCount => Levels().Sum(level => level.Length);

    /// <summary>The most splits on the way from this node to a leaf. It takes a walk over the nodes below.</summary>
    public int Depth => Levels().Count() - 1;

    private Tree.Node Stored => _model.Tree.Nodes[Index];

    private Tree.Node Split => IsLeaf ? throw new InvalidOperationException("This node is a leaf. Check IsLeaf first.") : Stored;

    /// <summary>Whether the two are the same node of the same tree.</summary>
    public bool Equals(TreeNode? other) => other is not null && other._model == _model && other.Index == Index;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TreeNode);

    /// <inheritdoc/>
    public override int GetHashCode() => Index;

    /// <summary>A split's condition for going right, or a leaf's outputs.</summary>
    public override string ToString() => IsLeaf ? TreeRendering.Leaf(_model, this) : TreeRendering.Condition(this, isRight: true);

    private IEnumerable<TreeNode[]> Levels()
    {
        for (TreeNode[] level = [this]; level.Length > 0;)
        {
            yield return level;
            level = [.. level.Where(node => !node.IsLeaf).SelectMany(node => new[] { node.Left, node.Right })];
        }
    }
}
