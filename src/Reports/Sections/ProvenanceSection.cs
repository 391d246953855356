using System.Globalization;
using System.Text.Json;

namespace Weft.Reports;

internal static class ProvenanceSection
{
    private const int MaxLines = 50;
    private const int MaxSettings = 40;

    public static Html Of(Provenance provenance)
    {
        var made = provenance.CreatedAt.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);
        List<(string, Html)> facts =
            [("Made", $"{made}"), ("Versions", $"Weft {Html.Name(provenance.WeftVersion)}, .NET {Html.Name(provenance.RuntimeVersion)}")];
        if (provenance.Data is { } data)
        {
            facts.Add(("Training data", Html.Name(data.Source ?? "A source without a name", 160)));
            facts.Add(("Rows", $"{data.RowCount}"));
            facts.Add(("Hash", $"{data.Hash ?? "None: the rows could not be looked into"}"));
            facts.Add(("Fields", data.Fields.Count > 0 ? Html.Names(data.Fields, 40) : $"The whole row"));
        }
        else
        {
            facts.Add(("Training data", $"None: the model was created, not fitted"));
        }

        facts.AddRange(provenance.Tags.Select(tag => (tag.Key, Html.Name(tag.Value, 160))));
        var settings = Settings(provenance);
        return Blocks.Row(
            Blocks.Card($"Origin", $"When the model was made, and from what.", List(facts)),
            Blocks.Card(
                $"Settings",
                $"The steps as they were before fitting, the last first. Provenance.ToJson() has them in full.",
                settings.Count > 0 ? List(settings) : Blocks.Absent($"No step has any.")));
    }

    private static Html List(List<(string Name, Html Value)> facts) =>
        $"<dl class=\"facts\">{Html.Each(facts.Take(MaxLines), fact => $"<dt>{Html.Name(fact.Name)}</dt><dd>{fact.Value}</dd>\n")}</dl>"
        + $"{Html.If(facts.Count > MaxLines, Blocks.Absent($"And {facts.Count - MaxLines} more."))}";

    private static List<(string, Html)> Settings(Provenance provenance)
    {
        using var json = JsonDocument.Parse(provenance.ToJson(), new() { MaxDepth = 1000 });
        return [.. json.RootElement.GetProperty("pipeline").EnumerateArray().Reverse()
            .Where(step => step.TryGetProperty("settings", out _) && step.GetProperty("inputs") is var inputs
                && inputs.EnumerateArray().Any(input => input.GetInt32() > 0))
            .Select(step => (Name: step.GetProperty("name").ToString(), Values: Flatten("", step.GetProperty("settings")).ToArray()))
            .Where(step => step.Values.Length > 0)
            .Select(step => (step.Name, Values: Html.Names(step.Values, MaxSettings)))
            .DistinctBy(step => (step.Name, step.Values.ToString()))];
    }

    /// <summary>A part, such as a trainer, shows as its id and then its own settings.</summary>
    private static IEnumerable<string> Flatten(string name, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object when value.TryGetProperty("id", out var id) && value.TryGetProperty("settings", out var settings) =>
            Flatten("", settings).Prepend($"{name}: {id}"),
        JsonValueKind.Object => value.EnumerateObject().SelectMany(member => Flatten(member.Name, member.Value)),
        JsonValueKind.Array when value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object) =>
            value.EnumerateArray().SelectMany(item => Flatten(name, item)),
        JsonValueKind.Array => [$"{name}: [{string.Join(", ", value.EnumerateArray())}]"],
        JsonValueKind.Null => [$"{name}: none"],
        _ => [$"{name}: {value}"],
    };
}
