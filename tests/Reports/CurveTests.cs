namespace Weft.Reports.Tests;

public sealed class CurveTests
{
    [Test]
    public void The_example_in_the_manual_of_scikit_learn_gives_its_figures()
    {
        var curves = new RankingCurves([(0.1, false), (0.4, false), (0.35, true), (0.8, true)], tolerance: 0);

        Assert.That(curves.Roc, Is.EqualTo(new Point[] { new(0, 0), new(0, 0.5), new(0.5, 0.5), new(0.5, 1), new(1, 1) }));
        Assert.That(curves.Auc, Is.EqualTo(0.75));
        Assert.That(curves.AveragePrecision, Is.EqualTo(0.83).Within(0.005));
    }

    [Test]
    public void Curves_and_areas_match_brute_force([Values(2, 7, 100_000)] int levels, [Values(0.02, 0.5)] double prevalence)
    {
        var cases = Cases(800, levels, prevalence);
        var curves = new RankingCurves(cases, tolerance: 0.004);

        double[] positives = [.. cases.Where(each => each.IsPositive).Select(each => each.Score)];
        double[] negatives = [.. cases.Where(each => !each.IsPositive).Select(each => each.Score)];
        double Recall(double threshold) => (double)positives.Count(score => score >= threshold) / positives.Length;
        double Precision(double threshold) => cases.Where(each => each.Score >= threshold).Average(each => each.IsPositive ? 1.0 : 0);

        Assert.That(curves.Auc, Is.EqualTo(positives.Average(p => negatives.Average(n => p > n ? 1 : p == n ? 0.5 : 0))).Within(1e-12));
        Assert.That(curves.AveragePrecision, Is.EqualTo(positives.Average(Precision)).Within(1e-12));
        foreach (var threshold in cases.Select(each => each.Score))
        {
            var alarms = (double)negatives.Count(score => score >= threshold) / negatives.Length;
            Assert.That(Distance(new(alarms, Recall(threshold)), curves.Roc), Is.LessThanOrEqualTo(0.004));
        }

        Assert.That(positives.Max(score => Distance(new(Recall(score), Precision(score)), curves.PrecisionRecall)), Is.AtMost(0.004));
    }

    [Test]
    public void Many_scores_make_few_points()
    {
        var curves = new RankingCurves(Cases(200_000, int.MaxValue, 0.3), tolerance: 0.004);

        Assert.That(curves.Roc, Has.Count.InRange(250, 1002));
        Assert.That(curves.PrecisionRecall, Has.Count.InRange(125, 1500));
    }

    [Test]
    public void One_kind_of_case_has_no_roc_curve([Values] bool isPositive)
    {
        var curves = new RankingCurves([(0.2, isPositive), (0.7, isPositive), (double.NaN, !isPositive)], tolerance: 0);

        Assert.That(curves.Roc, Is.Empty);
        Assert.That(curves.Auc, Is.NaN);
    }

    [Test]
    public void The_calibration_plot_shows_the_reliability_table()
    {
        var (model, rows) = (Item.Classifier(), Item.Many(seed: 2));
        var page = new ParsedPage(path => model.WriteReport(path, rows, item => item.Name));

        Assert.That(
            page.Card("Calibration").QuerySelectorAll("circle").Select(dot => dot.TextContent),
            Is.EqualTo(model.Evaluate(rows, item => item.Name).Reliability.Select(
                bin => FormattableString.Invariant($"{bin.RowCount} at {bin.MeanProbability:0.000}: {bin.Frequency:0.000} came true"))));
    }

    [TestCase(0, 0)]
    [TestCase(5, 5)]
    [TestCase(-1e300, 1e300)]
    [TestCase(1e15, 1e15 + 1)]
    [TestCase(1e6, 1e6 + 0.01)]
    [TestCase(0, 5e-324)]
    [TestCase(1e-200, 3e-200)]
    [TestCase(-3, -2.9999)]
    [TestCase(-2e5, 3e6)]
    public void An_axis_holds_its_values_and_has_a_few_distinct_labels(double min, double max)
    {
        var axis = Axis.Around("", [min, double.NaN, max, double.PositiveInfinity]);

        Assert.That(axis.Excludes(min) || axis.Excludes(max), Is.False);
        Assert.That(axis.Ticks.Select(axis.LabelOf).ToArray(), Is.Unique.And.Length.InRange(3, 10));
    }

    [Test]
    public void A_sample_is_spread_over_the_whole_stream()
    {
        var sample = new Reservoir<int>(4000);
        Enumerable.Range(0, 100_000).ToList().ForEach(sample.Offer);

        Assert.That(sample.Items.CountBy(item => item / 25_000).Select(quarter => quarter.Value), Has.All.InRange(900, 1100));
    }

    [Test]
    public void The_projection_finds_the_directions_of_most_variance()
    {
        Item[] rows = [.. Item.Many().Select(item => item with { Y = item.Y + 1e5 })];
        var points = Projection.Of([.. Item.Fit(Item.Numbers).PredictAll(rows)]).Points;

        var (x, y) = (rows.Average(item => item.X), rows.Average(item => item.Y));
        Assert.That(points.Select(point => Math.Abs(point.X)), Is.EqualTo(rows.Select(item => Math.Abs(item.Y - y))).Within(0.02));
        Assert.That(points.Select(point => Math.Abs(point.Y)), Is.EqualTo(rows.Select(item => Math.Abs(item.X - x))).Within(0.08));
    }

    private static (double Score, bool IsPositive)[] Cases(int count, int levels, double prevalence)
    {
        var random = new Random(levels);
        return [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() < prevalence)
            .Select(isPositive => (Math.Floor(levels * ((0.7 * random.NextDouble()) + (isPositive ? 0.3 : 0))) / levels, isPositive))];
    }

    private static double Distance(Point point, IReadOnlyList<Point> line) => line.Zip(line.Skip(1), (from, to) =>
    {
        var (dx, dy) = (to.X - from.X, to.Y - from.Y);
        var along = Math.Clamp((((point.X - from.X) * dx) + ((point.Y - from.Y) * dy)) / Math.Max((dx * dx) + (dy * dy), 1e-30), 0, 1);
        return double.Hypot(from.X + (along * dx) - point.X, from.Y + (along * dy) - point.Y);
    }).Min();
}
