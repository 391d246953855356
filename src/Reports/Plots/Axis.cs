namespace Weft.Reports;

/// <summary>A range with round ticks.</summary>
internal sealed record Axis(string Title, double Min, double Max, double Step)
{
    // Differences of larger values overflow.
    private const double Largest = 1e300;

    public IEnumerable<double> Ticks
    {
        get
        {
            var first = Math.Ceiling((Min / Step) - 1e-6);
            return Enumerable.Range(0, (int)(Math.Floor((Max / Step) + 1e-6) - first) + 1).Select(tick => (first + tick) * Step);
        }
    }

    public static bool CanShow(double value) => Math.Abs(value) <= Largest;

    public static Axis Unit(string title) => new(title, 0, 1, 0.2);

    public static Axis Around(string title, IEnumerable<double> values, double leastStep = 0)
    {
        double[] shown = [.. values.Where(CanShow).DefaultIfEmpty()];
        var (min, max) = (shown.Min(), shown.Max());
        var size = Math.Max(Math.Abs(min), Math.Abs(max));
        var margin = size < 1 / Largest ? 1 : max - min <= size * 1e-9 ? size / 10 : (max - min) / 40;
        (min, max) = (min == 0 && max > 0 ? 0 : min - margin, max + margin);
        var rough = (max - min) / 6;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        return new(title, min, max, Math.Max(leastStep, power * ((rough / power) switch { < 1.3 => 1, < 3 => 2, < 7 => 5, _ => 10 })));
    }

    /// <summary>Leaves out the rare values that lie so far off that they would squeeze the others into a corner.</summary>
    public static Axis AroundMost(string title, IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(CanShow).DefaultIfEmpty().Order()];
        var (low, high) = (sorted[sorted.Length / 200], sorted[^(1 + (sorted.Length / 200))]);
        var reach = high > low ? (high - low) / 3 : double.PositiveInfinity;
        return Around(title, sorted.Where(value => value >= low - reach && value <= high + reach));
    }

    /// <summary>A value beyond the range is at its edge.</summary>
    public double ShareOf(double value) => Math.Clamp((value - Min) / (Max - Min), 0, 1);

    public bool Excludes(double value) => CanShow(value) && (value < Min || value > Max);

    public string LabelOf(double tick) => (tick, Step) switch
    {
        (0, _) => "0",
        (_, >= 1e9 or < 1e-5) => Numbers.Format(tick, "0.##########e0"),
        (_, >= 1e5) when Math.Max(-Min, Max) >= 1e6 => Numbers.Format(tick / 1e6, "0.#") + "M",
        (_, >= 1e3) => Numbers.Format(tick / 1e3, "0") + "k",
        _ => Numbers.Format(tick, "0.#####"),
    };
}
