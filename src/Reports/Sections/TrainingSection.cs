namespace Weft.Reports;

internal static class TrainingSection
{
    private const int MaxCurves = 6;

    public static Html Of(IReadOnlyList<TrainingCurve> curves) => curves.Count == 0
        ? Blocks.Absent($"There is no training curve: no step of this model reported a loss as it trained.")
        : $"{Html.If(curves.Count > MaxCurves, Blocks.Absent($"The last {MaxCurves} of {curves.Count} curves."))}"
            + $"{Blocks.Row(curves.TakeLast(MaxCurves).Select(curve => Card(curve, isAlone: curves.Count == 1)))}";

    private static Html Card(TrainingCurve curve, bool isAlone)
    {
        Point[] points = [.. curve.Iterations.Zip(curve.Losses, (iteration, loss) => new Point(iteration, loss))];
        var plot = new Plot(
            Axis.Around("Iteration", points.Select(point => point.X).Append(0), leastStep: 1),
            Axis.Around("Loss", curve.Losses),
            width: isAlone ? 950 : 360,
            height: 230);
        var last = points.LastOrDefault(new Point(0, double.NaN));
        return Blocks.Card(
            $"Training curve",
            $"{Html.Name(curve.Step, 90)} ended with a loss of {Numbers.Amount(last.Y)} at iteration {(long)last.X}.",
            plot.Line(points, Plot.Colour(0), "Loss").Dot(last, 3, Numbers.Amount(last.Y)).ToHtml());
    }
}
