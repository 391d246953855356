namespace Weft.Tests;

public class GraphTests
{
    private static readonly Placeholder<Order> Input = new();

    [Test]
    public void Equal_steps_on_one_placeholder_are_equal()
    {
        var (first, second) = (new Shift(1).ApplyTo(Input.Amount.Root()), new Shift(1).ApplyTo(Input.Amount.Root()));
        Assert.That(first, Is.EqualTo(second));
        Assert.That(first.GetHashCode(), Is.EqualTo(second.GetHashCode()));
        Assert.That(first, Is.Not.EqualTo(new Shift(2).ApplyTo(Input.Amount.Root())));
        Assert.That(first, Is.Not.EqualTo(new Shift(1).ApplyTo(new Placeholder<Order>().Amount.Root())));
    }

    [Test]
    public void Equal_nodes_run_once()
    {
        var calls = 0;
        Func<double, double> counted = value => value + ++calls;
        var model = Model.Create(Input, Input.Amount.Select(counted).Add(Input.Amount.Select(counted)));
        Assert.That(model.Predict(new Order(1, 10)), Is.EqualTo(22));
        Assert.That(calls, Is.EqualTo(1));
    }

    [Test]
    public void Constants_that_differ_only_in_sign_or_scale_stay_apart()
    {
        var model = Model.Create(
            Input, Producer.Tuple(Producer.Constant(0.0), Producer.Constant(-0.0), Producer.Constant(1.0m), Producer.Constant(1.00m)));
        var (zero, negativeZero, one, finerOne) = model.Predict(new Order(1, 0));
        Assert.That((double.IsNegative(zero), double.IsNegative(negativeZero), one.Scale, finerOne.Scale), Is.EqualTo((false, true, 1, 2)));
    }

    [Test]
    public void Constants_fold_so_even_a_lambda_on_one_is_saved()
    {
        var calls = 0;
        var model = Model.Create(Input, Input.Amount.Add(Producer.Constant(9.0).Root().Select(root => root + ++calls)));
        Assert.That(model.Reloaded().PredictAll(Order.Many(3)), Is.EqualTo(Order.Many(3).Select(order => order.Amount + 4)));
        Assert.That(calls, Is.EqualTo(1));
    }

    [Test]
    public void Callers_do_not_share_a_folded_array()
    {
        var model = Model.Create(Input, Producer.Constant(2).Select(length => new int[length]));
        model.Predict(new Order(1, 0))[0] = 5;
        Assert.That(model.Predict(new Order(1, 0)), Is.EqualTo(new[] { 0, 0 }));
    }

    [Test]
    public void A_pipeline_as_a_step_is_fitted_for_each_use()
    {
        var number = new Placeholder<double>();
        var centering = Pipeline.Create(number, number.Center());
        var model = Pipeline.Create(Input, Producer.Tuple(centering.ApplyTo(Input.Amount), centering.ApplyTo(Input.Doubled)))
            .Fit([new Order(1, 1), new Order(2, 3)]);
        Assert.That(model.Predict(new Order(3, 10)), Is.EqualTo((8.0, 16.0)));
    }

    [Test]
    public void A_model_as_a_step_keeps_what_it_learned()
    {
        var number = new Placeholder<double>();
        var inner = Pipeline.Create(number, number.Center()).Fit([100.0, 200.0]);
        var outer = Pipeline.Create(Input, inner.ApplyTo(Input.Amount)).Fit([new Order(1, 1)]);
        Assert.That(outer.Reloaded().Predict(new Order(2, 151)), Is.EqualTo(1));
    }

    [Test]
    public void Tuples_come_apart_as_inputs_and_cancel_inside()
    {
        var pair = new Placeholder<(double, int)>();
        var (amount, _) = pair;
        var inner = Model.Create(pair, amount.Root());
        Assert.That(inner.Predict((16, 1)), Is.EqualTo(4));

        var outer = Model.Create(Input, inner.ApplyTo(Producer.Tuple(Input.Amount, Input.Id)));
        Assert.That(outer.ToMermaid(), Does.Not.Contain("Tuple").And.Not.Contain("Id"));
        Assert.That(outer.Predict(new Order(1, 25)), Is.EqualTo(5));
    }

    [Test]
    public void The_fields_of_a_null_struct_are_missing_where_they_can_be()
    {
        var model = Model.Create(Input, Producer.Tuple(Input.Customer.Name, Input.Customer.Credit));
        Order[] rows = [new(1, 0, new("Ann", 30, 5)), new(2, 0), new(3, 0, new("Bo", 40, 7))];
        Assert.That(model.PredictAll(rows), Is.EqualTo(new (string?, double)[] { ("Ann", 5), (null, double.NaN), ("Bo", 7) }));

        var error = Assert.Throws<StepException>(() => _ = Model.Create(Input, Input.Customer.Age).PredictAll(rows).ToList());
        Assert.That((error.Step, error.Row), Is.EqualTo(("Customer.Age", 2)));
    }

    [Test]
    public void Wiring_mistakes_are_refused_at_once()
    {
        Assert.That(
            () => Pipeline.Create(Input, new Placeholder<Order>().Amount),
            Throws.ArgumentException.With.Message.Contain("one placeholder"));
        Assert.That(
            () => Model.Create(Input, Input.Amount.Center()),
            Throws.ArgumentException.With.Message.Contain("Center(Amount) has to learn"));
        Assert.That(
            () => new CenterEstimator().ApplyTo(Input.Note),
            Throws.TypeOf<WeftException>().With.Message.Contain("Note is of type string"));
    }

    [Test]
    public void Depth_is_no_limit()
    {
        var chain = Enumerable.Range(0, 20_000).Aggregate(Input.Amount, (value, _) => new Shift(1).ApplyTo(value));
        var model = Pipeline.Create(Input, chain.Center()).Fit([new Order(1, 5)]).Reloaded();
        Assert.That(model.Predict(new Order(1, 7)), Is.EqualTo(2));
    }

    [Test]
    public void Mermaid_draws_each_node_once()
    {
        Assert.That(Pipeline.Create(Input, Input.Amount.Add(Input.Amount.Center())).ToMermaid(), Is.EqualTo("""
            flowchart LR
                n0(["Order"])
                n1["Amount"]
                n0 --> n1
                n2{{"Center"}}
                n1 --> n2
                n3["Add"]
                n1 --> n3
                n2 --> n3

            """));
    }

    [Test]
    public void Mermaid_keeps_text_as_text()
    {
        var chart = Model.Create(Input, Producer.Constant("\"]-->x<b>`#1;\n%%")).ToMermaid();
        Assert.That(chart.Split('\n')[2], Is.EqualTo("    n1[\"#34;#93;#45;#45;#62;x#60;b#62;#96;#35;1#59;#32;#37;#37;\"]"));
    }
}
