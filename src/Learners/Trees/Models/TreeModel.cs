using System.Numerics;
using Weft.Numerics;

namespace Weft.Learners;

/// <summary>One decision tree. A row goes right where its feature is greater than the threshold, and its leaf holds the outputs.</summary>
public sealed class TreeModel : TreePredictor, ISavable
{
    private const string SavedId = "weft.tree";

    internal TreeModel(FeatureSpace features, IReadOnlyList<string> outputs, Tree tree, bool givesProbabilities)
        : base(features, outputs, [tree]) => GivesProbabilities = givesProbabilities;

    /// <summary>The node at which every row starts.</summary>
    public TreeNode Root => new(this, 0);

    /// <summary>Every node, level by level from the root.</summary>
    public IEnumerable<TreeNode> Nodes => Enumerable.Range(0, NodeCount).Select(index => new TreeNode(this, index));

    /// <summary>The most splits on the way to a leaf: 0 for a lone leaf.</summary>
    public int Depth => Tree.Depth;

    /// <summary>The number of splits and leaves.</summary>
    public int NodeCount => Tree.Nodes.Length;

    /// <summary>The number of leaves.</summary>
    public int LeafCount => Tree.LeafCount;

    /// <summary>Whether the leaves hold the probabilities of classes, and not targets or boosted scores.</summary>
    public bool GivesProbabilities { get; }

    string ISavable.Id => SavedId;

    internal Tree Tree => Structures[0];

    /// <summary>The decisions that take a row to its leaf.</summary>
    /// <param name="features">The row's features, as <c>model.InputOf&lt;FeatureVector&gt;(tree)</c> gives them.</param>
    public TreePath Explain(FeatureVector features) => Explain((features ?? throw new ArgumentNullException(nameof(features))).Values);

    /// <summary>The decisions that take a row to its leaf.</summary>
    /// <param name="features">A value for each of the tree's features.</param>
    public TreePath Explain<T>(NumericVector<T> features)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(features);
        if (features.Size != Features.Count)
        {
            throw new ArgumentException($"The tree reads {Features.Count} features, but the row has {features.Size}.", nameof(features));
        }

        List<TreeDecision> decisions = [];
        var node = Root;
        while (!node.IsLeaf)
        {
            var value = float.CreateTruncating(features[node.FeatureIndex]);
            decisions.Add(new(node, value, Tree.Nodes[node.Index].SendsRight(value)));
            node = decisions[^1].WentRight ? node.Right : node.Left;
        }

        return new(decisions.AsReadOnly(), node);
    }

    /// <summary>The tree as indented conditions, one line for each branch.</summary>
    /// <param name="maxDepth">How many levels of splits to show.</param>
    public string ToText(int maxDepth = int.MaxValue) => TreeRendering.Text(this, Setting.AtLeast(0, maxDepth, nameof(maxDepth)));

    /// <summary>The tree as a Mermaid flowchart. By default Mermaid draws 500 edges, which is seven full levels.</summary>
    /// <param name="maxDepth">How many levels of splits to show.</param>
    public string ToMermaid(int maxDepth = int.MaxValue) => TreeRendering.Chart(this, Setting.AtLeast(0, maxDepth, nameof(maxDepth)));

    /// <summary>The size of the tree.</summary>
    public override string ToString() => $"Tree of depth {Depth} with {LeafCount} {(LeafCount == 1 ? "leaf" : "leaves")}";

    /// <inheritdoc/>
    public override void Predict(FeatureBlock rows, long firstRow, Span<double> outputs) => Scorer.AddTo(rows, outputs);

    void ISavable.Save(StateWriter state)
    {
        state.WriteValues<string>("outputs", [.. Outputs]);
        state.Write("probabilities", GivesProbabilities);
        state.Write("nodes", TreeFormat.Write(Tree));
    }

    [Loader(SavedId)]
    internal static TreeModel Load(StateReader state) =>
        Read(state, state.ReadBytes("nodes"), state.ReadNames("outputs"), state.ReadBoolean("probabilities"));

    internal static TreeModel Read(StateReader state, byte[] nodes, IReadOnlyList<string> outputs, bool givesProbabilities)
    {
        try
        {
            return outputs.Count >= (givesProbabilities ? 2 : 1)
                ? new(state.Features, outputs, TreeFormat.Read(nodes, state.Features.Count, outputs.Count, givesProbabilities),
                    givesProbabilities)
                : throw state.Invalid("there are too few outputs");
        }
        catch (InvalidDataException error)
        {
            throw state.Invalid(error.Message);
        }
    }

    private protected override TreeScorer CreateScorer() => new(Structures, Outputs.Count, takeTurns: false);
}
