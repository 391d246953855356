#nullable enable
namespace Shapes.Transformers;

public enum Sign { Minus, Plus }

public static class Steps
{
    [Transformer]
    public static double Half(double value) => value / 2;

    [Transformer]
    public static string? Half(string? text) => text?[..(text.Length / 2)];

    [Transformer(Id = "shop.\"scaled\"")]
    internal static (Sign Sign, double Size) Scaled(in double value, int @checked, double offset = 0.5) =>
        (value < 0 ? Sign.Minus : Sign.Plus, (Math.Abs(value) * @checked) + offset);
}

public sealed class Shift(int amount) : Transformer<int, int>, ISavable
{
    public override string Name => "Shift";

    public string Id => "shop.shift";

    public void Save(StateWriter state) => state.Write("amount", amount.ToString());

    [Loader("shop.shift", Version = 2)]
    internal static Shift Load(StateReader state) => new(int.Parse(state.ReadString("amount")));

    protected override int Transform(int input) => input + amount;
}
