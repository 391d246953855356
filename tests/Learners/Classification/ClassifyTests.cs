namespace Weft.Learners.Tests;

public class ClassifyTests
{
    private static readonly Placeholder<Sample> Row = new();
    private static readonly LogisticRegressionTrainer Trainer = new();
    private static readonly Producer<FeatureVector> Inputs =
        Features.Concat(Features.Concat(Row.X, Row.Y).FillMissing().Standardize(), Row.City.OneHot());

    private static readonly Pipeline<Sample, Classification<string>> ByLabel = Pipeline.Create(Row, Inputs.Classify(Row.Label, Trainer));

    private enum Size
    {
        Small,
        Large,
    }

    [Test]
    public void The_model_is_the_same_for_any_thread_count_and_culture([Values(2, 9)] int classes)
    {
        var rows = Sample.Generate(6000, classes);
        var expected = ByLabel.Fit(rows, new() { Threads = 1 }).PredictAll(rows).ToArray();
        using var culture = new CultureScope();
        Assert.That(ByLabel.Fit(rows, new() { Threads = 7 }).Reloaded().PredictAll(rows).SequenceEqual(expected));
    }

    [Test]
    public void Thirty_two_threads_on_a_freshly_loaded_model_give_the_serial_answers([Values(2, 9)] int classes)
    {
        var rows = Sample.Generate(2000, classes);
        var trained = ByLabel.Fit(rows);
        var expected = trained.PredictAll(rows, new() { Threads = 1 }).ToArray();

        var loaded = trained.Reloaded();
        using var start = new Barrier(32);
        var runs = Enumerable.Range(0, 32).Select(thread => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                return (thread % 4 == 0 ? loaded.PredictAll(rows) : rows.Select(loaded.Predict)).SequenceEqual(expected);
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)).ToArray();
        Assert.That(runs.Select(run => run.Result), Is.All.True);
    }

    [Test]
    public void Predict_allocates_only_the_array_of_probabilities()
    {
        var rows = Sample.Generate(1000, 2);
        var model = ByLabel.Fit(rows);
        Assert.That(Allocated(row => model.Predict(row)), Is.EqualTo(Allocated(_ => GC.KeepAlive(GC.AllocateArray<double>(2)))));

        long Allocated(Action<Sample> action)
        {
            Array.ForEach(rows, action);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Array.ForEach(rows, action);
            return (GC.GetAllocatedBytesForCurrentThread() - before) / rows.Length;
        }
    }

    [Test]
    public void Fitting_drops_the_label_even_when_a_lambda_made_it()
    {
        var model = Pipeline.Create(Row, Inputs.Classify(Row.Label.Select(label => label == "c01" ? Size.Large : Size.Small), Trainer))
            .Fit(Sample.Generate(500, 2));
        Assert.That(model.ToMermaid(), Does.Not.Contain("Label"));

        using var stream = new MemoryStream();
        model.Save(stream);
        Assert.That(stream.Length, Is.Positive);
        Assert.That(model.Predict(new() { X = 2020, Y = 0.1 }).Label, Is.EqualTo(Size.Large));
    }

    [Test]
    public void Labels_keep_their_type_through_the_file()
    {
        var rows = Sample.Generate(500, 3);
        var model = Pipeline.Create(Row, Producer.Tuple(Inputs.Classify(Row.Color, Trainer), Inputs.Classify(Row.Flag, Trainer))).Fit(rows);
        var (color, flag) = model.Reloaded().Predict(new() { X = 2030, Y = 0.1 });
        Assert.That(color.Labels, Is.EqualTo(new[] { Color.Red, Color.Green, Color.Blue }));
        Assert.That((color.Label, flag.Label), Is.EqualTo((Color.Blue, true)));
        Assert.That(color.Probabilities.Sum(), Is.EqualTo(1).Within(1e-12));
    }

    [Test]
    public void A_mistyped_label_is_not_answered_with_zero() => Assert.That(
        () => ByLabel.Fit(Sample.Generate(50, 2)).Predict(new()).ProbabilityOf("C00"),
        Throws.ArgumentException.With.Message.Contain("c00, c01"));

    [Test]
    public void A_single_class_is_refused() => Assert.That(
        () => ByLabel.Fit([new() { Label = "a" }, new() { Label = "a" }]),
        Throws.TypeOf<StepException>().With.Message.Contain("every row's Label is \"a\", a single class"));

    [Test]
    public void A_missing_label_names_its_row([Values(null, "")] string? missing)
    {
        var rows = Sample.Generate(3000, 2);
        rows[2499] = rows[2499] with { Label = missing, Flag = null };
        Assert.That(() => ByLabel.Fit(rows), Throws.TypeOf<StepException>().With.Message.Contain("row 2500: the label Label is missing"));
        Assert.That(
            () => Pipeline.Create(Row, Inputs.Classify(Row.Flag, Trainer)).Fit(rows),
            Throws.TypeOf<StepException>().With.Message.Contain("row 2500: the label Flag is missing"));
    }

    [Test]
    public void A_bad_weight_names_its_row([Values(-1, double.NaN)] double weight) => Assert.That(
        () => Pipeline.Create(Row, Inputs.Classify(Row.Label, Trainer, Row.Weight))
            .Fit([new() { Label = "a" }, new() { Label = "b", Weight = weight }]),
        Throws.TypeOf<StepException>().With.Message.Contain("row 2: the weight is"));

    [Test]
    public void Provenance_has_the_trainers_settings() => Assert.That(
        Pipeline.Create(Row, Inputs.Classify(Row.Label, Trainer with { L2 = 0.25 })).Fit(Sample.Generate(50, 2)).Provenance.ToJson(),
        Does.Contain("weft.logisticRegression").And.Contain("\"l2\": 0.25"));
}
