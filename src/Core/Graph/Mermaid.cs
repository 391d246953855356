using System.Globalization;
using System.Text;

namespace Weft;

/// <summary>Writes Mermaid flowcharts.</summary>
public static class Mermaid
{
    /// <summary>Makes any text safe between the double quotes of a label, where it shows as it is.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            // Only a known-harmless set passes: labels are parsed as Mermaid, then as Markdown, then as HTML.
            if (Rune.IsLetterOrDigit(rune) || rune.Value is ' ' or '.' or ',' or '(' or ')' or '=' or '?' or '/')
            {
                escaped.Append(rune.ToString());
            }
            else
            {
                escaped.Append(CultureInfo.InvariantCulture, $"#{(Rune.IsControl(rune) ? ' ' : rune.Value)};");
            }
        }

        return escaped.Length == 0 ? " " : escaped.ToString();
    }

    /// <summary>Draws the input as a stadium, estimators as hexagons, and what only training needs as dotted arrows.</summary>
    internal static string Draw(StepGraph graph)
    {
        var ids = graph.Nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var chart = new StringBuilder("flowchart LR\n");
        foreach (var node in graph.Nodes)
        {
            var (open, close) = node.Step switch { IInputStep => ("([", "])"), IEstimator => ("{{", "}}"), _ => ("[", "]") };
            var width = node.Features is { Count: var count } ? $"<br>{count} {(count == 1 ? "feature" : "features")}" : "";
            chart.Append(CultureInfo.InvariantCulture, $"    n{ids[node]}{open}\"{Escape(node.Step.Name)}{width}\"{close}\n");

            var served = (node.Step as IEstimator)?.ServedInputs ?? node.Inputs.Length;
            foreach (var (position, input) in node.Inputs.Index())
            {
                chart.Append(CultureInfo.InvariantCulture, $"    n{ids[input]} {(position < served ? "-->" : "-.->")} n{ids[node]}\n");
            }
        }

        return chart.ToString();
    }
}
