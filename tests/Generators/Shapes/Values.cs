#nullable enable
namespace Shapes.Values;

[Struct(GenerateEquality = true, GenerateToString = true, GenerateWith = true)]
public sealed partial class Basket
{
    public required string Owner { get; init; }
    public double[] Prices { get; init; } = [];
    public Dictionary<string, HashSet<int>>? Aisles { get; }
}

[Struct(GenerateEquality = true, GenerateToString = true, GenerateWith = true)]
public readonly partial struct Code(string text)
{
    public string Text { get; } = text;

    public bool Equals(Code other) => string.Equals(Text, other.Text, StringComparison.OrdinalIgnoreCase);

    public override int GetHashCode() => StringComparer.OrdinalIgnoreCase.GetHashCode(Text);

    public override string ToString() => Text;

    public Code WithText(string value) => new(value.Trim());
}
