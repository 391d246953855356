namespace Weft.Reports.Tests;

internal enum Grade
{
    Low,
    Middle,
    High,
}

/// <summary>A row whose labels follow from X, a little from Y, and not at all from Noise.</summary>
[Struct]
internal sealed partial record Item(
    double X, double Y, double Noise, string? Name, bool Flag, Grade? Grade, double? Price, int Count, string[] Topics)
{
    public static readonly Placeholder<Item> Row = new();

    public static Producer<FeatureVector> Numbers => Features.Concat(Row.X, Row.Y, Row.Noise);

    public static Item[] Many(int count = 300, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            var (x, y, noise) = (random.NextDouble(), 1000 * random.NextDouble(), random.NextDouble() / 1000);
            var blurred = x + (y / 5000) + (random.NextDouble() / 3);
            var grade = (Grade)Math.Min(2, (int)(2 * blurred));
            string[] topics = [.. blurred > 0.7 ? ["x"] : (string[])[], .. y > 500 ? ["y"] : (string[])[]];
            return new Item(x, y, noise, $"{grade}", blurred > 0.8, grade, (3 * x) - (y / 1000), (int)(10 * x), topics);
        })];
    }

    public static Model<Item, T> Fit<T>(IProducer<T> output, IEnumerable<Item>? rows = null) =>
        Pipeline.Create(Row, output).Fit(rows ?? Many());

    public static Model<Item, Classification<string>> Classifier(IEnumerable<Item>? rows = null) =>
        Fit(Numbers.Standardize().Classify(Row.Name, new LogisticRegressionTrainer()), rows);
}

[Struct]
internal sealed partial record Sentence(string[] Words, string[] Tags);

[Struct]
internal sealed partial record Interval(double From, double To)
{
    public double To { get; } = To >= From ? To : throw new ArgumentException("It ends before it starts.", nameof(To));
}
