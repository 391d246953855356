namespace Weft.Reports;

internal static class Histogram
{
    private const int Bins = 36;

    public static Html Of(Axis axis, IEnumerable<double> values)
    {
        var counts = new int[Bins];
        foreach (var value in values.Where(Axis.CanShow))
        {
            counts[Math.Min((int)(axis.ShareOf(value) * Bins), Bins - 1)]++;
        }

        var plot = new Plot(axis, Axis.Around("Rows", [0, Math.Max(1, counts.Max())], leastStep: 1));
        var size = (axis.Max - axis.Min) / Bins;
        foreach (var (bin, count) in counts.Index().Where(bin => bin.Item > 0))
        {
            plot.Column(axis.Min + (bin * size), axis.Min + ((bin + 1) * size), count);
        }

        return plot.ToHtml();
    }
}
