namespace Weft.Learners.Tests;

[Struct]
public sealed partial record Plot(double Width, double Depth, double Price)
{
    public double Perimeter => 2 * (Width + Depth);

    [Field(Ignore = true)]
    public double Secret { get; init; }
}

[Struct]
public sealed partial record Period(int Start, int End)
{
    public int End { get; } = End >= Start ? End : throw new ArgumentException("It ends before it starts.");
}

public sealed class PermutationImportanceTests
{
    private static readonly Placeholder<Plot> Land = new();
    private static readonly Plot[] Plots =
        [.. Enumerable.Range(0, 2000).Select(i => new Plot(i % 40, i / 40 % 10, 2 * ((i % 40) + (i / 40 % 10))))];

    [Test]
    public void ShufflingATermOfASumCostsTwiceItsVariance([Values] bool throughLambda)
    {
        var model = Model.Create(Land, throughLambda ? Land.Select(plot => 2 * (plot.Width + plot.Depth)) : Land.Perimeter);
        var importance = model.PermutationImportance(Plots, plot => plot.Price, RegressionMetric.MeanSquaredError, repeats: 10);
        Assert.That(importance.Select(each => each.Field), Is.EqualTo(new[] { "Width", "Depth", "Price" }));
        Assert.That(
            importance.Select(each => each.Loss.Mean),
            Is.EqualTo(new[] { 2 * 4 * ((40 * 40) - 1) / 12.0, 2 * 4 * ((10 * 10) - 1) / 12.0, 0 }).Within(3).Percent);
        Assert.That(importance[0].Loss.StandardDeviation, Is.InRange(1, 60));
        Assert.That(importance.ToString(), Does.StartWith("Score 0 (lower is better)").And.Contain("Width"));
    }

    [Test]
    public void TheTruthIsNotShuffledAndTheSeedDecides()
    {
        var model = Model.Create(Land, Land.Price);
        Measurements Loss(long seed) => model.PermutationImportance(Plots, plot => plot.Price, seed: seed).Single().Loss;
        var loss = Loss(1);
        Assert.That(loss.Mean, Is.EqualTo(2).Within(0.1));
        Assert.That(Loss(1), Is.EqualTo(loss));
        Assert.That(Loss(2), Is.Not.EqualTo(loss));
    }

    [Test]
    public void AClassifierListsOnlyWhatItReads()
    {
        var row = new Placeholder<Sample>();
        var features = Features.Concat(row.Weight, row.City.OneHot(), row.X);
        var model = Pipeline.Create(row, features.Classify(row.Flag, new LogisticRegressionTrainer())).Fit(Sample.Generate(500, 2));
        Assert.That(
            model.PermutationImportance(Sample.Generate(500, 2, seed: 2), each => each.Flag).Select(each => each.Field),
            Is.EqualTo(new[] { "X", "City", "Weight" }));
    }

    [Test]
    public void RowsThatCannotBeBuiltAnewAreRefused()
    {
        var secretive = Model.Create(Land, Land.Select(plot => plot.Secret));
        Assert.That(
            () => secretive.PermutationImportance(Plots.Select(plot => plot with { Secret = plot.Price }), plot => plot.Price),
            Throws.TypeOf<WeftException>().With.Message.Contain("more than the fields of Plot"));

        var period = new Placeholder<Period>();
        var start = Model.Create(period, period.Start.Select(day => (double)day));
        Assert.That(
            () => start.PermutationImportance(Enumerable.Range(0, 20).Select(day => new Period(day, day + 1)), each => each.End),
            Throws.TypeOf<WeftException>().With.Message.Match("Row .* with the Start of row.*ends before"));
    }
}
