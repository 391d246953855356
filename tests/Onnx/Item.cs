namespace Weft.Onnx.Tests;

public enum Size
{
    Small,
    Large,
}

[Struct]
public sealed partial record Place(string? Town);

[Struct]
public sealed partial record Verdict(Classification<string> Kind, double Price);

[Struct]
public sealed partial record Item
{
    internal static readonly Placeholder<Item> Input = new();

    internal static readonly Item[] Rows = [.. Enumerable.Range(0, 400).Select(Make)];

    public float X { get; init; }
    public double? Y { get; init; }
    public int Count { get; init; }
    public long? Serial { get; init; }
    public bool Flag { get; init; }
    public Size Size { get; init; }
    public Place? Place { get; init; }
    public DateTime? When { get; init; }
    public string? Text { get; init; }
    public string[] Words { get; init; } = [];
    public string Kind { get; init; } = "";
    public double Price { get; init; }

    private static Item Make(int index)
    {
        var random = new SeededRandom(index);
        var (x, y) = ((float)(random.NextDouble() * 4) - 2, random.NextDouble());
        string[] words = [.. Enumerable.Range(0, random.Next(6)).Select(_ => new[] { "a", "b", "ü", "c d" }[random.Next(4)])];
        return new()
        {
            X = x,
            Y = index % 5 == 0 ? null : y,
            Count = random.Next(4) - 1,
            Serial = index % 7 == 0 ? null : random.Next(3),
            Flag = x + y + random.NextDouble() > 1,
            Size = (Size)random.Next(2),
            Place = new(new[] { "Köln", "東京", null, "" }[random.Next(4)]),
            Text = string.Join(' ', words).ToUpperInvariant(),
            Words = words,
            Kind = x + random.NextDouble() < 0 ? "süß" : y < 0.5 ? "苦い" : "\"sour\" 🍋",
            Price = 300_000 + (50_000 * x) + (index % 5 == 0 ? 70_000 : y),
        };
    }
}
