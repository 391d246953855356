namespace Weft;

/// <summary>A simplified graph from one placeholder to one output: what a pipeline and a model both are.</summary>
internal sealed class StepGraph
{
    /// <param name="input">The placeholder.</param>
    /// <param name="output">The last step.</param>
    /// <param name="isSimplified">True of a saved graph. Folding it again would run whatever a file wires to constants.</param>
    public StepGraph(Node input, Node output, bool isSimplified = false)
    {
        Input = input;
        Output = isSimplified ? output : Simplifier.Simplify(output);
        Nodes = GraphWalk.Sort([input, Output]);
        if (Nodes.FirstOrDefault(node => node.Step is IInputStep && node != input) is { } stray)
        {
            throw new ArgumentException(
                $"The output depends on a Placeholder<{stray.Step.Name}> other than the one given as the input. "
                + "Derive every producer from one placeholder.",
                nameof(output));
        }
    }

    public Node Input { get; }

    public Node Output { get; }

    /// <summary>The input, and then every node that the output needs, each after its inputs.</summary>
    public IReadOnlyList<Node> Nodes { get; }

    public static StepGraph Create(IProducer input, IProducer output)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        return new StepGraph(input.Node, output.Node);
    }

    /// <summary>The same steps, reading from another producer.</summary>
    public Node ApplyTo(IProducer source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return GraphWalk.Rewrite(Output, (node, inputs) => node == Input ? source.Node : node.WithInputs(inputs));
    }
}
