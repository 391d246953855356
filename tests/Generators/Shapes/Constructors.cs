#nullable enable
namespace Shapes.Constructors;

[Struct]
public sealed partial class Frozen
{
    public readonly int Count;
    public string Name { get; }
    public int Rank { get; } = 7;
}

[Struct]
public sealed partial class Square
{
    private readonly int _side;

    public Square(int side)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(side);
        _side = side;
        Area = side * side;
        Colour = "red";
    }

    public int Side => _side;
    public int Area { get; }
    public string Colour { get; init; }
}

[Struct]
public sealed partial class Primary(string name, int factor = 2)
{
    public string Name { get; } = name;
    public int Length { get; } = name.Length * factor;
    public int Extra { get; }
}
