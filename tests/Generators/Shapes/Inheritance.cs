#nullable enable
namespace Shapes.Inheritance;

[Struct]
public abstract partial class Animal
{
    [Field("called")] public virtual string? Name { get; init; }
    public int Legs { get; }
}

[Struct]
public sealed partial class Dog : Animal
{
    public bool Barks { get; init; }
    public override string? Name { get; init; }
}

[Struct]
public partial record Shape([Field("n")] int Corners);

[Struct]
public sealed partial record Tile(int Corners, string Glaze) : Shape(Corners);
