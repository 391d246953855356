using System.Text.Json;

namespace Weft.Tests;

public class FitTests
{
    private static readonly Placeholder<Order> Input = new();
    private static readonly Pipeline<Order, double> TwoRounds = Pipeline.Create(Input, Input.Amount.Center().Select(x => x * x).Center());

    [Test]
    public void Estimators_in_a_chain_see_each_others_results_and_the_source_is_read_once()
    {
        var rows = Order.Many(5000);
        var source = new WatchedSource(rows);
        var model = TwoRounds.Fit(source);

        var mean = rows.Average(order => order.Amount);
        var variance = rows.Average(order => Math.Pow(order.Amount - mean, 2));
        Assert.That(model.Parts<Shift>().Select(shift => -shift.By), Is.EqualTo(new[] { mean, variance }).Within(1e-7));
        Assert.That(source.Requests, Is.EqualTo(new[] { "Amount" }));
    }

    [Test]
    public void The_model_is_the_same_on_any_number_of_threads([Values(2, 3, 16)] int threads)
    {
        var rows = Order.Many(30_000);
        var (serial, parallel) = (TwoRounds.Fit(rows, new() { Threads = 1 }), TwoRounds.Fit(rows, new() { Threads = threads }));
        Assert.That(parallel.Parts<Shift>().Select(shift => shift.By), Is.EqualTo(serial.Parts<Shift>().Select(shift => shift.By)));
        Assert.That(parallel.Provenance.Data!.Hash, Is.EqualTo(serial.Provenance.Data!.Hash));
    }

    [Test]
    public void One_thread_means_the_callers()
    {
        var threads = new HashSet<int>();
        Pipeline.Create(Input, Input.Amount.Center().Select(x => threads.Add(Environment.CurrentManagedThreadId) ? x : 0).Center())
            .Fit(Order.Many(5000), new() { Threads = 1 });
        Assert.That(threads, Is.EqualTo(new[] { Environment.CurrentManagedThreadId }));
    }

    [Test]
    public void No_rows_is_an_error() =>
        Assert.That(
            () => TwoRounds.Fit(new WatchedSource([])),
            Throws.TypeOf<WeftException>().With.Message.Contain("no rows to fit in orders.csv"));

    [Test]
    public void A_failure_in_a_later_round_names_the_step_and_the_row()
    {
        var rows = Enumerable.Range(1, 4000).Select(id => new Order(id, id >= 3000 ? -1 : 1));
        var error = Assert.Throws<StepException>(() => Pipeline.Create(Input, Input.Amount.Center().Root().Center()).Fit(rows));
        Assert.That((error.Step, error.Row), Is.EqualTo(("Root(Shift(Amount))", 3000)));
    }

    [Test]
    public void Cancelling_stops_the_reading()
    {
        using var cancellation = new CancellationTokenSource();
        var read = 0;
        var rows = Order.Many(9000).Select(order =>
        {
            if (++read == 2000)
            {
                cancellation.Cancel();
            }

            return order;
        });
        Assert.Throws<OperationCanceledException>(() => TwoRounds.Fit(rows, new() { CancellationToken = cancellation.Token }));
        Assert.That(read, Is.EqualTo(2000));
    }

    [Test]
    public void The_console_display_has_a_line_for_each_stage()
    {
        using var culture = new CultureScope();
        using var log = new StringWriter();
        Pipeline.Create(Input, Input.Amount.Center())
            .Fit(Enumerable.Repeat(new Order(1, 0.25), 1234), new() { Progress = new ConsoleProgress(log) });
        Assert.That(
            log.ToString(),
            Does.Match(@"Reading rows +1,234 +\d+\.\d s done\s+Center\(Amount\) +1 loss 308\.5 +\d+\.\d s done\s+$"));
    }

    [Test]
    public void Provenance_describes_the_data_and_the_unfitted_pipeline_and_survives_saving()
    {
        var before = DateTimeOffset.UtcNow.AddSeconds(-1);
        var model = Pipeline.Create(Input, new Shift(2.5).ApplyTo(Input.Amount).Center()).Fit(new WatchedSource(Order.Many(10)));
        var provenance = model.Reloaded().Provenance;
        Assert.That(provenance.ToJson(), Is.EqualTo(model.Provenance.ToJson()));
        Assert.That(provenance.CreatedAt, Is.InRange(before, DateTimeOffset.UtcNow));
        Assert.That(
            (provenance.Data!.Source, provenance.Data.RowCount, provenance.Data.Fields.Single()),
            Is.EqualTo(("orders.csv", 10, "Amount")));

        using var json = JsonDocument.Parse(provenance.ToJson());
        var steps = json.RootElement.GetProperty("pipeline");
        Assert.That(
            steps.EnumerateArray().Select(step => step.GetProperty("name").GetString()),
            Is.EqualTo(new[] { "Order", "Amount", "Shift", "Center" }));
        Assert.That(steps[2].GetProperty("settings").GetProperty("by").GetDouble(), Is.EqualTo(2.5));
    }

    [Test]
    public void The_hash_follows_the_values_that_training_reads()
    {
        var pipeline = Pipeline.Create(Input, Input.Customer.Credit.Center());
        Order ann = new(1, 0, new("Ann", 30, 5)), nobody = new(2, 0);
        Assert.That(Hash(ann with { Note = "unused" }, nobody), Is.EqualTo(Hash(ann, nobody)).And.Length.EqualTo(32));
        Assert.That(
            new[] { Hash(ann, nobody), Hash(nobody, ann), Hash(ann), Hash(new Order(1, 0, new("Anne", 30, 5)), nobody) },
            Is.Unique);

        var opaque = new Placeholder<Version>();
        Assert.That(
            Pipeline.Create(opaque, opaque.Select(v => (double)v.Major).Center()).Fit([new Version(1, 0)]).Provenance.Data!.Hash,
            Is.Null);

        string? Hash(params Order[] rows) => pipeline.Fit(rows).Provenance.Data!.Hash;
    }
}
