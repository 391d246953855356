namespace Weft.Tests;

public sealed class CrossTrainingTests
{
    private static readonly Placeholder<Order> Input = new();

    [Test]
    public void WithAFoldForEachRowItIsLeaveOneOut()
    {
        var rows = Order.Many(9);
        var (spy, sum) = (new Spy(), rows.Sum(row => row.Amount));
        var model = Pipeline.Create(Input, spy.ApplyTo(Producer.CrossTrained(Input.Amount.Center(), folds: 20))).Fit(rows);
        Assert.That(spy.Seen, Is.EqualTo(rows.Select(row => row.Amount - ((sum - row.Amount) / 8))).Within(1e-9));
        Assert.That(model.Reloaded().PredictAll(rows), Is.EqualTo(rows.Select(row => row.Amount - (sum / 9))).Within(1e-9));
    }

    [Test]
    public void GroupsStayTogetherAndEveryEarlierStepIsRefitted()
    {
        Order[] rows = [.. Order.Many(3000).Select(row => row with { Note = row.Id % 7 < 2 ? null : $"{row.Id % 3}" })];
        var (spy, plain) = (new Spy(), new Spy());
        var value = Input.Amount.Center().Select(x => x * x).Center().Add(Input.Amount);
        Pipeline.Create(Input, Producer.Tuple(spy.ApplyTo(Producer.CrossTrained(value, 4, group: Input.Note)), plain.ApplyTo(value)))
            .Fit(rows);

        var without =
            rows.Select(row => row.Note ?? "").Distinct().ToDictionary(note => note, note => Naive(row => (row.Note ?? "") != note));
        Assert.That(spy.Seen, Is.EqualTo(rows.Select(row => without[row.Note ?? ""](row))).Within(1e-6));
        Assert.That(plain.Seen, Is.EqualTo(rows.Select(Naive(_ => true))).Within(1e-6));

        Func<Order, double> Naive(Func<Order, bool> isTraining)
        {
            var mean = rows.Where(isTraining).Average(row => row.Amount);
            var variance = rows.Where(isTraining).Average(row => Math.Pow(row.Amount - mean, 2));
            return row => Math.Pow(row.Amount - mean, 2) - variance + row.Amount;
        }
    }

    [Test]
    public void FoldsAreEvenAndFollowTheSeed()
    {
        var rows = Order.Many(2500);
        var shifts = Shifts(1);
        Assert.That(shifts.CountBy(shift => shift).Select(fold => fold.Value), Is.EqualTo([500, 500, 500, 500, 500]));
        Assert.That(shifts, Is.EqualTo(Shifts(1)).And.Not.EqualTo(Shifts(2)));

        double[] Shifts(long seed)
        {
            var spy = new Spy();
            Pipeline.Create(Input, spy.ApplyTo(Producer.CrossTrained(Input.Amount.Center(), seed: seed))).Fit(rows);
            return [.. spy.Seen.Zip(rows, (seen, row) => Math.Round(seen - row.Amount, 6))];
        }
    }

    [Test]
    public void LevelsStackAndAValueThatNothingLearnsFromIsLeftAlone()
    {
        var rows = Order.Many(2);
        var spy = new Spy();
        var twice = Producer.CrossTrained(Producer.CrossTrained(Input.Amount.Center()).Center());
        Pipeline.Create(Input, spy.ApplyTo(twice)).Fit(rows);
        Assert.That(spy.Seen, Is.EqualTo([-2 * rows[1].Amount, 2 * rows[1].Amount]).Within(1e-9));
        Assert.That(Pipeline.Create(Input, Producer.CrossTrained(Input.Amount.Center())).Fit(rows[..1]).Predict(rows[0]), Is.Zero);
        Assert.That(() => Pipeline.Create(Input, twice).Fit(rows[..1]), Throws.TypeOf<WeftException>().With.Message.Contain("two rows"));
    }

    /// <summary>Notes what it is trained on.</summary>
    private sealed class Spy : Estimator<double>
    {
        public List<double> Seen { get; } = [];

        public override string Name => "Spy";

        protected override void Check(StepInputs inputs) => inputs.Expect(1)[0].Expect<double>();

        protected override Transformer<double> Fit(TrainingData data)
        {
            Seen.AddRange(data.Partitions.Local.SelectMany(batch => batch.Values<double>(0).ToArray()));
            return new Shift(0);
        }
    }
}
