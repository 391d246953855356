namespace Weft.Reports;

internal readonly record struct Point(double X, double Y);

/// <summary>Marks on two axes, as SVG. A point that is not finite is left out.</summary>
internal sealed class Plot(Axis x, Axis y, double width = 360, double height = 310)
{
    private const double Top = 8;

    private readonly double _left = 28 + (7 * y.Ticks.Select(tick => y.LabelOf(tick).Length).DefaultIfEmpty().Max());
    private readonly double _right = width - 14;
    private readonly double _bottom = height - 38;
    private readonly List<Html> _marks = [];

    public static string Colour(int index) => index < Style.Colours ? $"c{index}" : "faint";

    public static Html Legend(IEnumerable<(string Colour, string Name)> entries)
    {
        var keys = Html.Each(entries, entry => $"<span><i class=\"{entry.Colour}\"></i>{Html.Name(entry.Name, 32)}</span>");
        return $"<p class=\"legend\">{keys}</p>";
    }

    /// <summary>A dashed line to compare with.</summary>
    public Plot Guide(Point from, Point to) => Add($"<polyline class=\"guide\" points=\"{Coordinates([from, to])}\"/>");

    public Plot Line(IEnumerable<Point> points, string colour, string name) =>
        Add($"<polyline class=\"line {colour}\" points=\"{Coordinates(points)}\"><title>{name}</title></polyline>");

    public Plot Dot(Point point, double radius, string tip) => Add(Html.If(
        CanShow(point), $"<circle class=\"mark c0\" cx=\"{X(point.X)}\" cy=\"{Y(point.Y)}\" r=\"{radius}\"><title>{tip}</title></circle>"));

    /// <summary>A cloud of points, which are smaller and paler the more of them the whole plot has.</summary>
    public Plot Cloud(IEnumerable<Point> points, string colour, int total)
    {
        var (radius, opacity) = total > 500 ? (1.9, 0.4) : (3.0, 0.6);
        var dots = Html.Each(points.Where(CanShow), point => $"<circle cx=\"{X(point.X)}\" cy=\"{Y(point.Y)}\" r=\"{radius}\"/>");
        return Add($"<g class=\"mark {colour}\" fill-opacity=\"{opacity}\">{dots}</g>");
    }

    public Plot Column(double from, double to, int count) => Add(
        $"<rect class=\"mark c0\" x=\"{X(from)}\" y=\"{Y(count)}\" width=\"{Math.Max(X(to) - X(from) - 1, 1)}\" "
        + $"height=\"{Y(0) - Y(count)}\"><title>{Numbers.Amount(from)} to {Numbers.Amount(to)}: {count}</title></rect>");

    public Html ToHtml()
    {
        double[] across = [.. x.Ticks];

        // Long labels would touch, so only some ticks get one.
        var needed = across.Sum(tick => (7.0 * x.LabelOf(tick).Length) + 10);
        var stride = Math.Max(1, (int)Math.Ceiling(needed / (_right - _left)));
        var columns = Html.Each(across, tick => $"M{X(tick)} {Top}V{_bottom}");
        var rows = Html.Each(y.Ticks, tick => $"M{_left} {Y(tick)}H{_right}");
        var below = Html.Each(
            across.Where((_, index) => index % stride == 0),
            tick => $"<text x=\"{X(tick)}\" y=\"{_bottom + 12}\">{x.LabelOf(tick)}</text>");
        var beside = Html.Each(y.Ticks, tick => $"<text x=\"{_left - 6}\" y=\"{Y(tick)}\">{y.LabelOf(tick)}</text>");
        return $"""
            <svg viewBox="0 0 {width} {height}" style="max-width:{width * 1.2}px" role="img" aria-label="{y.Title} against {x.Title}">
            <path class="grid" d="{columns}{rows}M{_left} {Top}H{_right}V{_bottom}H{_left}Z"/>
            <g class="middle">{below}</g><g class="end">{beside}</g>
            <text class="middle ink" x="{(_left + _right) / 2}" y="{height - 8}">{PlainText.Fit(x.Title, 42)}</text>
            <text class="middle ink" transform="translate(8 {(Top + _bottom) / 2})rotate(-90)">{PlainText.Fit(y.Title, 36)}</text>
            {Html.Each(_marks, mark => mark)}</svg>
            """;
    }

    private static bool CanShow(Point point) => Axis.CanShow(point.X) && Axis.CanShow(point.Y);

    private double X(double value) => _left + (x.ShareOf(value) * (_right - _left));

    private double Y(double value) => _bottom - (y.ShareOf(value) * (_bottom - Top));

    private Html Coordinates(IEnumerable<Point> points) => Html.Each(points.Where(CanShow), point => $"{X(point.X)},{Y(point.Y)} ");

    private Plot Add(Html mark)
    {
        _marks.Add(mark);
        return this;
    }
}
