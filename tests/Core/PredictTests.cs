namespace Weft.Tests;

public class PredictTests
{
    private static readonly Placeholder<Order> Input = new();

    [Test]
    public void Results_come_in_order([Values(0, 1, 16, 17, 1024, 9000)] int count, [Values(1, 4)] int threads)
    {
        var model = Model.Create(Input, Input.Id.Select(id => -id));
        Assert.That(
            model.PredictAll(Order.Many(count), new() { Threads = threads }),
            Is.EqualTo(Enumerable.Range(0, count).Select(id => -id)));
    }

    [Test]
    public void An_endless_source_is_read_only_a_little_ahead_and_then_disposed()
    {
        var (read, disposed) = (0, false);
        var results = Model.Create(Input, Input.Id).PredictAll(Endless(), new() { Threads = 2 });
        Assert.That(read, Is.Zero);
        Assert.That(results.Take(3).ToArray(), Is.EqualTo(new[] { 0, 1, 2 }));
        Assert.That((read, disposed), Is.EqualTo((16 + 32 + 64, true)));

        IEnumerable<Order> Endless()
        {
            try
            {
                while (true)
                {
                    yield return new Order(read++, 0);
                }
            }
            finally
            {
                disposed = true;
            }
        }
    }

    [Test]
    public void A_failing_step_is_named_with_the_first_bad_row([Values(1, 4)] int threads)
    {
        var rows = Enumerable.Range(1, 9000).Select(id => new Order(id, id is 5000 or 7000 ? -1 : 1));
        var model = Model.Create(Input, Input.Amount.Root());
        var error = Assert.Throws<StepException>(() => _ = model.PredictAll(rows, new() { Threads = threads }).Count());
        Assert.That(error.Message, Is.EqualTo("Step Root(Amount), row 5000: No root of a negative number."));
        Assert.That(error.InnerException, Is.TypeOf<ArithmeticException>());
    }

    [Test]
    public void A_failing_lambda_is_quoted_and_the_model_still_works()
    {
        var model = Model.Create(Input, Input.Id.Select(id => 10 / id));
        var error = Assert.Throws<StepException>(() => model.Predict(new Order(0, 0)));
        Assert.That((error.Step, error.Row), Is.EqualTo(("Id.Select(id => 10 / id)", 1)));
        Assert.That(model.Predict(new Order(5, 0)), Is.EqualTo(2));
    }

    [Test]
    public void Rows_before_a_fault_in_the_source_are_delivered([Values(1, 4)] int threads)
    {
        var rows = Enumerable.Range(0, 3000).Select(id => id < 2500 ? new Order(id, 0) : throw new IOException("torn"));
        var delivered = new List<int>();
        Assert.Throws<IOException>(() => delivered.AddRange(Model.Create(Input, Input.Id).PredictAll(rows, new() { Threads = threads })));
        Assert.That(delivered, Has.Count.EqualTo(2500));
    }

    [Test]
    public void A_null_row_is_refused()
    {
        var model = Model.Create(Input, Input.Amount);
        Assert.That(() => model.Predict(null!), Throws.ArgumentNullException);
        Assert.That(
            () => model.PredictAll([new Order(1, 1), null!]).ToList(),
            Throws.TypeOf<WeftException>().With.Message.StartWith("Row 2 is null"));
    }

    [Test]
    public void A_source_is_asked_only_for_the_fields_in_use()
    {
        var source = new WatchedSource(Order.Many(2));
        _ = Model.Create(Input, Producer.Tuple(Input.Amount, Input.Customer.Name)).PredictAll(source).ToList();
        _ = Model.Create(Input, Input.Doubled).PredictAll(source).ToList();
        _ = Model.Create(Input, Input.Select(order => order.Id)).PredictAll(source).ToList();
        _ = Model.Create(Input, Input).PredictAll(source).ToList();
        Assert.That(source.Requests, Is.EqualTo(new[] { "Amount,Customer", "*", "*", "*" }));
    }

    [Test]
    public void Cancelling_ends_the_enumeration()
    {
        using var cancellation = new CancellationTokenSource();
        using var results = Model.Create(Input, Input.Id).PredictAll(Order.Many(99), new() { CancellationToken = cancellation.Token })
            .GetEnumerator();
        Assert.That(results.MoveNext());
        cancellation.Cancel();
        Assert.Throws<OperationCanceledException>(() => results.MoveNext());
    }

    [Test]
    public void A_step_may_call_its_own_model()
    {
        var number = new Placeholder<int>();
        Model<int, int> factorial = null!;
        factorial = Model.Create(number, number.Select(n => n == 0 ? 1 : n * factorial.Predict(n - 1)));
        Assert.That(factorial.Predict(10), Is.EqualTo(3_628_800));
    }
}
