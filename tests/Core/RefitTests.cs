namespace Weft.Tests;

public sealed class RefitTests
{
    private static readonly Placeholder<Order> Input = new();
    private static readonly Order[] Rows = Order.Many(50);

    [Test]
    public void AModelOfThisProcessRefitsWithItsLambdasAndTags()
    {
        var options = new FitOptions { Tags = new Dictionary<string, string> { ["fold"] = "3" } };
        var model = Pipeline.Create(Input, Input.Amount.Select(x => x * x).Center()).Fit(Rows, options);
        var again = model.Refit(Rows.Select(row => row with { Id = -1 }));
        Assert.That(again.PredictAll(Rows), Is.EqualTo(model.PredictAll(Rows)));
        Assert.That(again.Provenance.ToJson(), Does.Contain("\"fold\": \"3\""));
        Assert.That(model.ToPipeline().Fit(Rows[..1]).Predict(Rows[0]), Is.Zero);
    }

    [Test]
    public void OtherDataIsSaidToDiffer()
    {
        var model = Pipeline.Create(Input, Input.Amount.Center()).Fit(new WatchedSource(Rows));
        Assert.That(
            () => model.Refit(Rows[1..]), Throws.TypeOf<DataChangedException>().With.Message.Contain("orders.csv: that had 50 rows"));
        Assert.That(() => model.Refit(Rows.Reverse()), Throws.TypeOf<DataChangedException>().With.Message.Contain("a value in Amount"));
    }

    [Test]
    public void ALoadedModelNamesTheStepsThatWereNotSaved() => Assert.That(
        () => Pipeline.Create(Input, Input.Amount.Center()).Fit(Rows).Reloaded().Refit(Rows),
        Throws.TypeOf<WeftException>().With.Message.Contain("could not be saved: Center"));

    [Test]
    public void AModelCanBeCutAtEitherEnd()
    {
        var model = Pipeline.Create(Input, Input.Amount.Add(Input.Amount).Center()).Fit(Rows);
        Assert.That(model.Fields, Is.EqualTo(["Amount"]));
        Assert.That(model.InputOf<double>(model.Part<Shift>()).Predict(Rows[3]), Is.EqualTo(2 * Rows[3].Amount));
        Assert.That(model.StartingAt(order => order.Amount).Reloaded().Predict(Rows[3].Amount), Is.EqualTo(model.Predict(Rows[3])));
        Assert.That(() => model.StartingAt(order => order.Id), Throws.ArgumentException.With.Message.Contain("more of the row than Id"));
    }
}
