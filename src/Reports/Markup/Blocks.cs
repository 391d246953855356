namespace Weft.Reports;

/// <summary>One line of a bar chart. A negative value takes the second colour.</summary>
internal readonly record struct Bar(string Name, double Value, string Figure, string Remark = "");

/// <summary>The pieces that sections are made of.</summary>
internal static class Blocks
{
    public static Html Row(params IEnumerable<Html> cards) => $"<div class=\"row\">{Html.Each(cards, card => card)}</div>\n";

    public static Html Card(Html title, Html caption, Html content) =>
        $"<figure><figcaption><h3>{title}</h3><p>{caption}</p></figcaption>{content}</figure>\n";

    public static Html Absent(Html reason) => $"<p class=\"absent\">{reason}</p>";

    /// <summary>A table whose first columns hold names, and the others figures.</summary>
    public static Html Table(string[] headings, IEnumerable<string[]> rows, int nameColumns = 1)
    {
        var head = Html.Each(headings.Index(), cell => $"<th{Kind(cell.Index)}>{Html.Name(cell.Item, 28)}</th>");
        var body = Html.Each(rows, row => $"<tr>{Html.Each(row.Index(), cell => Cell(cell.Index, cell.Item))}</tr>\n");
        return $"<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>";

        Html Kind(int column) => Html.If(column < nameColumns, $" class=\"name\"");
        Html Cell(int column, string text) => $"<td{Kind(column)}>{(column < nameColumns ? Html.Name(text) : $"{text}")}</td>";
    }

    public static Html Bars(IReadOnlyList<Bar> bars)
    {
        var longest = bars.Select(bar => Math.Abs(bar.Value)).Where(double.IsFinite).Append(double.Epsilon).Max();
        var lines = Html.Each(bars, bar =>
            $"<li>{Html.Name(bar.Name, 48)}<span><i{Html.If(bar.Value < 0, $" class=\"against\"")} "
            + $"style=\"width:{(double.IsFinite(bar.Value) ? 100 * (Math.Abs(bar.Value) / longest) : 0)}%\"></i></span>"
            + $"<b>{bar.Figure}</b><small>{Html.If(bar.Remark != "", $"→ {Html.Name(bar.Remark, 36)}")}</small></li>\n");
        return $"<ol class=\"bars\">{lines}</ol>";
    }
}
