namespace Weft;

/// <summary>Rebuilds a stored graph, checking each step against its inputs.</summary>
internal static class GraphReader
{
    public static StepGraph Read<TInput, TResult>(Stored.Graph? stored, bool isFitted = true)
    {
        if (stored is not { Nodes: [{ Step: null }, ..] })
        {
            throw new ModelFileException("The model file is damaged: it has no input.");
        }

        var types = new TypeResolver(DataType.Of<TInput>(), DataType.Of<TResult>());
        List<Node> nodes = [new Node(new InputStep<TInput>(), [])];
        try
        {
            foreach (var node in stored.Nodes.Skip(1))
            {
                nodes.Add(ReadNode(node, nodes, types, isFitted));
            }

            var output = new StepInput(nodes[^1]);
            var graph = output.Is<TResult>()
                ? new StepGraph(nodes[0], nodes[^1], isSimplified: true)
                : throw new ModelFileException(
                    $"The model maps {stored.Nodes[0].Name} to {output.Type.Name}, but was loaded to give {DataType.Of<TResult>().Name}.");
            return GraphLimits.FindExcess(graph) is { } excess
                ? throw new ModelFileException($"The model file is damaged: no saved model is this large. {excess}")
                : graph;
        }
        catch (Exception error) when (StepException.Wraps(error) && error is not ModelFileException)
        {
            var step = stored.Nodes[Math.Min(nodes.Count, stored.Nodes.Count - 1)].Name;
            throw new ModelFileException(
                $"The model was saved for {stored.Nodes[0].Name} and loaded for {DataType.Of<TInput>().Name}, and its step {step} "
                + $"cannot be restored: {error.Message}",
                error);
        }
    }

    private static Node ReadNode(Stored.Node node, List<Node> earlier, TypeResolver types, bool isFitted)
    {
        if (node.Step is null || node.Inputs.Any(index => (uint)index >= (uint)earlier.Count))
        {
            throw new ModelFileException(
                $"The model file is damaged: step {earlier.Count} is empty, or refers to one that does not precede it.");
        }

        Node[] inputs = [.. node.Inputs.Select(index => earlier[index])];
        var step = StateReader.Load<Step>(node.Step, new StepInputs(inputs), types);
        return step is ITransformer || !isFitted
            ? new Node(step, inputs)
            : throw new ModelFileException($"The model file is damaged: its step {step.Name} is not fitted.");
    }
}
