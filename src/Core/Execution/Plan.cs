namespace Weft;

/// <summary>The order in which to run transformers to get some nodes' columns from those of others.</summary>
internal sealed class Plan
{
    public Plan(IReadOnlyList<Node> inputs, IReadOnlyList<Node> outputs)
    {
        var given = inputs.ToHashSet();
        Inputs = inputs;
        Outputs = outputs;
        Computed = [.. GraphWalk.Sort(outputs, given.Contains).Where(node => !given.Contains(node))];
    }

    public IReadOnlyList<Node> Inputs { get; }

    public IReadOnlyList<Node> Outputs { get; }

    public IReadOnlyList<Node> Computed { get; }
}
