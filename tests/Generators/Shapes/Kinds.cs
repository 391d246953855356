#nullable enable
namespace Shapes.Kinds;

[Struct]
public sealed partial record Person
{
    public int Age { get; init; }
    [Field("education_num")] public int YearsOfSchool { get; init; }
    public string? Income { get; init; }
}

[Struct]
public sealed partial record User(string Name, [Field("years")] int? Age);

[Struct]
public readonly partial record struct Point(double X, int? Floor);

[Struct]
internal partial struct Pixel
{
    public byte Level;
    internal bool IsLit { get; set; }
}

[Struct]
public sealed partial class Gene
{
    [FieldRange("f1", "f3")] public required float[] Expression { get; init; }
}
