namespace Weft;

/// <summary>Turns a graph into its stored form.</summary>
internal static class GraphWriter
{
    /// <summary>A graph that can be loaded again, or an error that names every step in the way.</summary>
    public static Stored.Graph Write(StepGraph graph, string failure = "The model cannot be saved")
    {
        if (GraphLimits.FindExcess(graph) is { } excess)
        {
            throw new WeftException($"{failure}. {excess}");
        }

        var refusals = new List<string>();
        var stored = Convert(graph, node =>
        {
            try
            {
                return node.Step is ILambdaStep
                    ? throw new NotSavableException("a lambda works in memory only. Move it into a static method marked [Transformer]")
                    : StateWriter.Capture(node.Step, needsLoaders: true);
            }
            catch (NotSavableException refusal)
            {
                refusals.Add($"\n  {node.Step.Name}: {refusal.Message}.");
                return null;
            }
        });
        return refusals.Count == 0 ? stored : throw new WeftException(
            $"{failure}, because of these steps:{string.Concat(refusals)}");
    }

    /// <summary>A graph for provenance, in which a step that cannot be saved has only its name.</summary>
    public static Stored.Graph Describe(StepGraph graph) => Convert(graph, node => StateWriter.TryCapture(node.Step));

    private static Stored.Graph Convert(StepGraph graph, Func<Node, Stored.Part?> capture)
    {
        var indices = new Dictionary<Node, int>();
        var stored = new Stored.Graph();
        foreach (var node in graph.Nodes)
        {
            indices[node] = indices.Count;
            stored.Nodes.Add(new Stored.Node
            {
                Name = node.Step.Name,
                Inputs = { node.Inputs.Select(input => indices[input]) },
                Step = node == graph.Input ? null : capture(node),
            });
        }

        return stored;
    }
}
