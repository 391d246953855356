using System.Globalization;
using System.Text;

namespace Weft;

/// <summary>Writes Mermaid flowcharts.</summary>
internal static class Mermaid
{
    /// <summary>Draws the input as a stadium, estimators as hexagons, and what only training needs as dotted arrows.</summary>
    public static string Draw(StepGraph graph)
    {
        var ids = graph.Nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var chart = new StringBuilder("flowchart LR\n");
        foreach (var node in graph.Nodes)
        {
            var (open, close) = node.Step switch { IInputStep => ("([", "])"), IEstimator => ("{{", "}}"), _ => ("[", "]") };
            var width = node.Features is { Count: var count } ? $"<br>{count} {(count == 1 ? "feature" : "features")}" : "";
            chart.Append(CultureInfo.InvariantCulture, $"    n{ids[node]}{open}\"{MermaidText.Escape(node.Step.Name)}{width}\"{close}\n");

            var served = (node.Step as IEstimator)?.ServedInputs ?? node.Inputs.Length;
            foreach (var (position, input) in node.Inputs.Index())
            {
                chart.Append(CultureInfo.InvariantCulture, $"    n{ids[input]} {(position < served ? "-->" : "-.->")} n{ids[node]}\n");
            }
        }

        return chart.ToString();
    }
}
