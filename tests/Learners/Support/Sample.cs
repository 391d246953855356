namespace Weft.Learners.Tests;

public enum Color
{
    Red,
    Green,
    Blue,
}

[Struct]
public sealed partial record Sample
{
    public double X { get; init; }
    public double? Y { get; init; }
    public int Count { get; init; }
    public bool? Flag { get; init; }
    public string? City { get; init; }
    public Color Color { get; init; }
    public Color? Shade { get; init; }
    public float[] Vector { get; init; } = [];
    public string? Label { get; init; }
    public double Weight { get; init; } = 1;

    /// <summary>Rows whose label depends on X, Y and City, with noise. The features are on very different scales.</summary>
    public static Sample[] Generate(int count, int classes, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            var (x, y, city) = (random.NextDouble(), random.NextDouble(), random.Next(4));
            var level = (0.4 * x) + (0.2 * y) + (0.05 * city) + (0.25 * random.NextDouble());
            var label = Math.Clamp((int)((((level - 0.5) * 2) + 0.5) * classes), 0, classes - 1);
            return new Sample
            {
                X = (float)(2000 + (20 * x)),
                Y = (float)(y / 10),
                City = $"city{city}",
                Color = (Color)(label % 3),
                Flag = label > 0,
                Label = $"c{label:D2}",
                Weight = 1 + random.Next(3),
            };
        })];
    }
}
