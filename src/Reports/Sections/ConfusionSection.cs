namespace Weft.Reports;

/// <summary>The confusion matrix as a heat map, and the commonest mistakes.</summary>
internal static class ConfusionSection
{
    private const int MaxLabels = 80;
    private const int MaxLabelsSearched = 1000;
    private const int MistakesListed = 15;
    private const int LabelColumns = 32;

    public static Html Matrix<TLabel>(ConfusionMatrix<TLabel> confusion, IReadOnlyList<ClassMetrics<TLabel>> classes)
        where TLabel : notnull
    {
        var shown = Worst(classes, MaxLabels);
        var names = Array.ConvertAll(shown, each => LabelScores<TLabel>.NameOf(each.Label));
        var brief = Array.ConvertAll(names, name => PlainText.Fit(name, LabelColumns));
        var size = shown.Length switch { <= 3 => 84.0, <= 6 => 50, <= 20 => 46, _ => Math.Clamp(900 / shown.Length, 11, 30) };
        var font = size < 14 ? 9.5 : 11;
        var longest = names.Max(name => PlainText.Width(name, LabelColumns)) * font * 0.62;
        var isUpright = longest > size - 4;
        var (left, top, side) = (longest + 32, (isUpright ? longest : 12) + 30, size * shown.Length);
        var marks = Html.Each(shown.Index(), actual => $"{Labels(actual.Index)}{Html.Each(shown.Index(), given => Cell(actual, given))}\n");
        var lines = Html.Each(
            Enumerable.Range(0, shown.Length + 1), line => $"M{left + (line * size)} {top}v{side}M{left} {top + (line * size)}h{side}");
        var (width, height) = (left + side + 2, top + side + 2);
        return Blocks.Card(
            $"Confusion matrix",
            $"Blue is right and orange is wrong; darker is a greater share of the actual label. Point at a cell for its figures."
            + $"{Html.If(classes.Count > MaxLabels, $" These are the {MaxLabels} of {classes.Count} labels with the most mistakes.")}",
            $"""
            <div class="pan"><svg viewBox="0 0 {width} {height}" role="img" aria-label="Confusion matrix"
             style="max-width:{width}px;min-width:{width * 0.75}px;font-size:{font}px">
            <text class="middle" x="{left + (side / 2)}" y="8">Predicted</text>
            <text class="middle" transform="translate(8 {top + (side / 2)})rotate(-90)">Actual</text>
            <path class="grid" d="{lines}"/>{marks}</svg></div>
            """);

        Html Labels(int index)
        {
            var middle = (index + 0.5) * size;
            Html text = $"{brief[index]}<title>{names[index]}</title>";
            var above = isUpright
                ? (Html)$"<text class=\"ink\" transform=\"translate({left + middle} {top - 6})rotate(-90)\">{text}</text>"
                : $"<text class=\"middle ink\" x=\"{left + middle}\" y=\"{top - 12}\">{text}</text>";
            return $"<text class=\"end ink\" x=\"{left - 6}\" y=\"{top + middle}\">{text}</text>{above}";
        }

        Html Cell((int Index, ClassMetrics<TLabel> Item) actual, (int Index, ClassMetrics<TLabel> Item) given)
        {
            var count = confusion[actual.Item.Label, given.Item.Label];
            if (count == 0)
            {
                return Html.Empty;
            }

            // The root keeps rare mistakes visible.
            var share = (double)count / actual.Item.Actual;
            var (x, y, shade) = (left + (given.Index * size), top + (actual.Index * size), 0.06 + (0.94 * Math.Sqrt(share)));
            var figure = Numbers.Count(count);
            Html tip = $"Actual: {brief[actual.Index]}&#10;Predicted: {brief[given.Index]}";
            var ink = shade > 0.7 ? "light" : "ink";
            Html text = $"<text class=\"middle {ink}\" x=\"{x + (size / 2)}\" y=\"{y + (size / 2)}\">{figure}</text>";
            return $"<g><title>{tip}&#10;{figure} ({Numbers.Percent(share)})</title>"
                + $"<rect class=\"mark {Plot.Colour(actual.Index == given.Index ? 0 : 1)}\" x=\"{x}\" y=\"{y}\" width=\"{size}\" "
                + $"height=\"{size}\" opacity=\"{shade:0.##}\"/>{Html.If(size >= 18 && figure.Length * 7 <= size, text)}</g>";
        }
    }

    public static Html Mistakes<TLabel>(ConfusionMatrix<TLabel> confusion, IReadOnlyList<ClassMetrics<TLabel>> classes)
        where TLabel : notnull
    {
        var searched = Worst(classes, MaxLabelsSearched);
        var pairs = from actual in searched
                    from given in searched
                    let count = actual == given ? 0 : confusion[actual.Label, given.Label]
                    where count > 0
                    orderby count descending
                    select (Actual: actual.Label, Given: given.Label, Count: count);
        string[][] rows = [.. pairs.Take(MistakesListed).Select(pair =>
            (string[])[LabelScores<TLabel>.NameOf(pair.Actual), LabelScores<TLabel>.NameOf(pair.Given), Numbers.Count(pair.Count)])];
        return Blocks.Card(
            $"Commonest mistakes",
            $"Which label was taken for which."
            + $"{Html.If(classes.Count > MaxLabelsSearched, $" Among the {MaxLabelsSearched} labels with the most mistakes.")}",
            rows.Length > 0 ? Blocks.Table(["Actual", "Predicted", "Times"], rows, nameColumns: 2) : Blocks.Absent($"There are none."));
    }

    /// <summary>Those with the most mistakes either way, in their own order.</summary>
    private static ClassMetrics<TLabel>[] Worst<TLabel>(IReadOnlyList<ClassMetrics<TLabel>> classes, int count) =>
        [.. classes.Index().OrderByDescending(each => each.Item.Actual + each.Item.Predicted - (2 * each.Item.Correct)).Take(count)
            .OrderBy(each => each.Index).Select(each => each.Item)];
}
