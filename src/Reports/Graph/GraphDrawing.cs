namespace Weft.Reports;

/// <summary>Draws a model from left to right. Each branch has lanes of its own, so that long arrows pass between the boxes.</summary>
internal sealed class GraphDrawing
{
    private const int MaxColumns = 30;
    private const double CharacterWidth = 6.7;
    private const double BoxHeight = 34;
    private const double LaneHeight = 42;
    private const double Gap = 40;

    private readonly List<GraphBox> _boxes;
    private readonly Dictionary<GraphBox, int> _columns = [];
    private readonly Dictionary<GraphBox, double> _middles = [];
    private readonly List<(double Left, double Width)> _spans = [];
    private int _lanes;

    private GraphDrawing(List<GraphBox> boxes)
    {
        _boxes = boxes;
        boxes.ForEach(box => _columns[box] = box.Inputs.Select(input => _columns[input] + 1).DefaultIfEmpty().Max());
        foreach (var column in boxes.GroupBy(box => _columns[box]).OrderBy(column => column.Key))
        {
            var longest = column.Select(TextOf).Max(text => Math.Max(Width(text.Name), Width(text.Detail)));
            _spans.Add((_spans is [.., var last] ? last.Left + last.Width + Gap : 1, (longest * CharacterWidth) + 20));
        }

        Place(boxes[^1]);
        foreach (var box in boxes.Where(box => !_middles.ContainsKey(box)))
        {
            double[] readers = [.. boxes.Where(other => other.Inputs.Contains(box)).Select(other => _middles[other])];
            _middles[box] = readers.Length > 0 ? readers.Average() : NewLane();
        }
    }

    public static Html Of(IReadOnlyList<StepInput> steps)
    {
        var boxes = GraphBox.Of(steps);
        return Blocks.Row(Blocks.Card(
            $"Fitted steps",
            $"What runs for a prediction. Fields are blue, and learners orange."
                + $"{Html.If(boxes.Count < steps.Count, $" Like steps share a box; point at it for their names.")}",
            new GraphDrawing(boxes).ToHtml()));
    }

    private static double Width(string text) => PlainText.Width(text, MaxColumns);

    private static (string Name, string Detail) TextOf(GraphBox box)
    {
        var (first, count) = (box.Steps[0], box.Steps.Count);
        var features = box.Steps.All(step => step.Step is FeatureTransformer or SequenceTransformer)
            ? Numbers.Count(box.Steps.Sum(step => (long)step.Features.Count), "feature", "features")
            : first.Type.Name;
        return box.IsRest ? (Numbers.Count(count, "earlier step", "earlier steps"), "not drawn")
            : first.IsRow ? (first.Type.Name, "input")
            : count == 1 ? (first.Step.Name, features)
            : GraphBox.IsField(first) ? ($"{Numbers.Count(count)} fields", string.Join(", ", box.Steps.Select(step => step.Name)))
            : ($"{first.Step.Name} × {Numbers.Count(count)}", features);
    }

    private double NewLane() => (_lanes++ + 0.5) * LaneHeight;

    // The input is placed last, among all that read it. There are too few boxes for the recursion to run deep.
    private double Place(GraphBox box)
    {
        double[] own =
            [.. box.Inputs.Where(input => input.Steps is not [{ IsRow: true }] && !_middles.ContainsKey(input)).Select(Place)];
        return _middles[box] = own.Length > 0 ? (own[0] + own[^1]) / 2 : NewLane();
    }

    private Html ToHtml()
    {
        var (width, height) = (_spans[^1].Left + _spans[^1].Width + 1, _lanes * LaneHeight);
        return $"""
            <div class="pan"><svg viewBox="0 0 {width} {height}" style="max-width:{width * 1.1}px;min-width:{width * 0.8}px" role="img"
             aria-label="The model's steps">{Html.Each(_boxes, box => Html.Each(box.Inputs, input => Arrow(input, box)))}
            {Html.Each(_boxes, Box)}</svg></div>
            """;
    }

    private Html Arrow(GraphBox from, GraphBox to)
    {
        var (source, end) = (_spans[_columns[from]], _spans[_columns[to]].Left);
        var (start, finish, bend) = (_middles[from], _middles[to], end - (Gap / 2) - 3);
        return $"<path class=\"edge\" d=\"M{source.Left + source.Width} {start}H{end - Gap}C{bend} {start} {bend} {finish} "
            + $"{end - 6} {finish}H{end - 1}m-4 -3l4 3l-4 3\"/>\n";
    }

    private Html Box(GraphBox box)
    {
        var ((left, width), middle, (name, detail)) = (_spans[_columns[box]], _middles[box], TextOf(box));
        var kind = box.IsRest ? "step" : Learner.Is(box.Steps[0]) ? "learner" : GraphBox.IsField(box.Steps[0]) ? "field" : "step";
        return $"""
            <g class="middle {kind}"><title>{string.Join(", ", box.Steps.Select(step => step.Name))}</title>
            <rect x="{left}" y="{middle - (BoxHeight / 2)}" width="{width}" height="{BoxHeight}" rx="7"/>
            <text class="ink" x="{left + (width / 2)}" y="{middle - 6.5}">{PlainText.Fit(name, MaxColumns)}</text>
            <text x="{left + (width / 2)}" y="{middle + 7}" font-size="9.5">{PlainText.Fit(detail, MaxColumns)}</text></g>

            """;
    }
}
