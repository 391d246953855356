namespace Weft.Tests;

public enum Tier
{
    Basic,
    Gold,
}

[Struct]
public sealed partial record Customer(string Name, int Age, double Credit, Tier Tier = Tier.Basic);

[Struct]
public sealed partial record Order(int Id, double Amount, Customer? Customer = null, string? Note = null)
{
    public double Doubled => 2 * Amount;

    public static Order[] Many(int count) => [.. Enumerable.Range(0, count).Select(id => new Order(id, Math.Sin(id) * 1000))];
}

public static partial class Steps
{
    [Transformer]
    public static double Add(double left, double right) => left + right;

    [Transformer(Id = "tests.root")]
    public static double Root(double value) =>
        value >= 0 ? Math.Sqrt(value) : throw new ArithmeticException("No root of a negative number.");

    [Transformer]
    public static int Size(Customer? customer, Dictionary<string, List<int?>> extras) => (customer?.Name.Length ?? 0) + extras["a"].Count;

    public static Producer<double> Center(this IProducer<double> value) => new CenterEstimator().ApplyTo(value);

    public static Model<TInput, TResult> Reloaded<TInput, TResult>(this Model<TInput, TResult> model) =>
        Model.Load<TInput, TResult>(new MemoryStream(model.ToBytes()));

    public static byte[] ToBytes<TInput, TResult>(this Model<TInput, TResult> model)
    {
        using var stream = new MemoryStream();
        model.Save(stream);
        return stream.ToArray();
    }
}

/// <summary>An estimator as a user would write it: it learns the mean, and subtracts it.</summary>
public sealed class CenterEstimator : Estimator<double>
{
    public override string Name => "Center";

    protected override void Check(StepInputs inputs) => inputs.Expect(1)[0].Expect<double>();

    protected override Transformer<double> Fit(TrainingData data)
    {
        var sum = data.Partitions.Aggregate(() => new Sum(), (partial, batch) =>
        {
            foreach (var value in batch.Values<double>(0))
            {
                partial.Value += value;
            }
        });
        data.Partitions.Context.Report(1, 1, sum.Value);
        return new Shift(-sum.Value / data.RowCount);
    }

    private sealed class Sum : IPartialResult<Sum>
    {
        public double Value { get; set; }

        public void Merge(Sum later) => Value += later.Value;
    }
}

public sealed class Shift(double by) : Transformer<double, double>, ISavable
{
    public double By => by;

    public override string Name => "Shift";

    public string Id => "tests.shift";

    [Loader("tests.shift", Version = 2)]
    public static Shift Load(StateReader state) => new(state.ReadDouble(state.Version == 1 ? "xy" : "by"));

    public void Save(StateWriter state) => state.Write("by", by);

    protected override double Transform(double input) => input + by;
}

/// <summary>A source that notes what it is asked for.</summary>
public sealed class WatchedSource(IEnumerable<Order> rows) : IRowSource<Order>
{
    public List<string> Requests { get; } = [];

    public string Name => "orders.csv";

    public IEnumerable<Order> Read(IReadOnlySet<string> fields)
    {
        Requests.Add(string.Join(",", fields.Order(StringComparer.Ordinal)));
        return rows;
    }

    public IEnumerator<Order> GetEnumerator()
    {
        Requests.Add("*");
        return rows.GetEnumerator();
    }

    System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
}
