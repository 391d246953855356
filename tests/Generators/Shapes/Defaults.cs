#nullable enable
namespace Shapes.Defaults;

public enum Size { Small = -1, Large = 2 }

[Struct]
public sealed partial class Settings
{
    public required string Id { get; init; }
    public int Retries { get; init; } = 3;
    public string Blank { get; set; } = "";
    public List<int> Empty { get; init; } = [];
    [Field(Optional = true)] public double Weight { get; init; }
    public string? Note { get; init; }
    public Size Size { get; private set; } = Size.Small;
    public int Attempts => Retries + 1;
    [Field(Ignore = true)] public object? Cache { get; set; }
    public ReadOnlySpan<char> Letters => Id;
    public static int Shared { get; set; }
}

[Struct]
public partial record struct Limits(int Low, double High = double.NaN, decimal Price = 1.50m, Size? Size = Size.Small, string Unit = "\"\n")
{
    public int Steps { get; init; } = 10;
}
