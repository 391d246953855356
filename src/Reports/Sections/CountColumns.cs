namespace Weft.Reports;

/// <summary>The figures of one label or type of chunk, as cells of a table.</summary>
internal static class CountColumns
{
    public static string[] Headings => ["Actual", "Predicted", "Precision", "Recall", "F1"];

    public static string[] Of<TLabel>(ClassMetrics<TLabel> counts) =>
    [
        Numbers.Count(counts.Actual),
        Numbers.Count(counts.Predicted),
        Share(counts.Precision, counts.Predicted),
        Share(counts.Recall, counts.Actual),
        Share(counts.F1, counts.Actual + counts.Predicted),
    ];

    private static string Share(double value, long of) => of > 0 ? Numbers.Score(value) : Numbers.Undefined;
}
