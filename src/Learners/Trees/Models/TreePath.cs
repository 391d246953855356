using System.Globalization;

namespace Weft.Learners;

/// <summary>Why a tree gave a row its outputs.</summary>
public sealed class TreePath
{
    internal TreePath(IReadOnlyList<TreeDecision> decisions, TreeNode leaf) => (Decisions, Leaf) = (decisions, leaf);

    /// <summary>The splits on the way, from the root. A feature may come up more than once.</summary>
    public IReadOnlyList<TreeDecision> Decisions { get; }

    /// <summary>Where the row ended.</summary>
    public TreeNode Leaf { get; }

    /// <summary>A line for each decision, and one for the leaf.</summary>
    public override string ToString() => string.Join('\n', Decisions.Select(decision => decision.ToString()).Append(Leaf.ToString()));
}

/// <summary>What one split did with a row.</summary>
/// <param name="Node">The split.</param>
/// <param name="Value">The row's value of the split's feature.</param>
/// <param name="WentRight">Whether the row went to the right child.</param>
public sealed record TreeDecision(TreeNode Node, float Value, bool WentRight)
{
    /// <summary>The name of the feature.</summary>
    public string Feature => Node.Feature;

    /// <summary>The condition that held and the value, such as <c>Age &gt; 29.5 (is 41)</c>.</summary>
    public override string ToString() => $"{TreeRendering.Condition(Node, WentRight)} "
        + $"(is {(float.IsNaN(Value) ? "missing" : Value.ToString(CultureInfo.InvariantCulture))})";
}
