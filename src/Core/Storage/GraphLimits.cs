namespace Weft;

/// <summary>Bounds the memory that a graph can claim without paying for it in bytes of the file.</summary>
internal static class GraphLimits
{
    /// <summary>The most feature values that all steps together hold for a row, and for a batch that is being scored.</summary>
    public const int MaxValues = 1 << 25;

    // How long sequences are is not known until there are rows.
    private const int AssumedTokens = 32;
    private const int MaxCopies = 1024;

    /// <summary>The values that one step holds for a row. A sparse step is taken to pass on all that it gets.</summary>
    public static long ValuesPerRow(Step step, FeatureSpace? features, Node[] inputs)
    {
        var most = (features?.Count ?? 0L) * (step is SequenceTransformer ? AssumedTokens : 1);
        return features is { IsSparse: true } ? Math.Min(most, Math.Max(1, inputs.Sum(input => input.ValuesPerRow))) : most;
    }

    /// <summary>Which limit the graph exceeds, as a sentence, or null.</summary>
    public static string? FindExcess(StepGraph graph)
    {
        if (graph.Nodes.Sum(node => node.ValuesPerRow) is > MaxValues and var values)
        {
            return $"Its steps hold {values} feature values for each row, and the limit is {MaxValues}. "
                + $"The widest is {graph.Nodes.MaxBy(node => node.ValuesPerRow)!.Name}. Use fewer features, or sparse ones.";
        }

        // How much a sparse row stores depends on the data, so what is bounded is how often steps can repeat it.
        var copies = new Dictionary<Node, long>();
        foreach (var node in graph.Nodes.Reverse())
        {
            var own = copies.GetValueOrDefault(node, 1);
            if (own > MaxCopies)
            {
                return $"{node.Name} goes into sparse features {own} times over, and the limit is {MaxCopies}. Use it fewer times.";
            }

            foreach (var input in node.Features is { IsSparse: true } ? node.Inputs : [])
            {
                copies[input] = copies.GetValueOrDefault(input) + own;
            }
        }

        return null;
    }
}
