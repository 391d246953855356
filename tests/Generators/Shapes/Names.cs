#nullable enable
namespace Shapes.Names;

[Struct]
public sealed partial record Awkward(string Name, int Fields, int Schema, int Count, int Select, int @class, int Assemble, int WeftSchema);

[Struct]
public sealed partial class Cases
{
    [Field("say \"hi\" \\ </summary>")] public int Value { get; set; }
    public int value { get; set; }
    public int row { get; set; }
    public int CasesFields { get; set; }
}
