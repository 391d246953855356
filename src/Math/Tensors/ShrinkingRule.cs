namespace Weft.Numerics;

/// <summary>How a shrinking vector or matrix shrinks at each <c>IntersectAndAddInPlace</c>. Updates count from t = 1.</summary>
public sealed record ShrinkingRule
{
    private ShrinkingRule(double baseRate, bool decays, double? lambda)
    {
        BaseRate = double.IsFinite(baseRate) && baseRate >= 0
            ? baseRate
            : throw new ArgumentOutOfRangeException(nameof(baseRate), baseRate, "The rate must be finite and 0 or more.");
        Lambda = lambda is null or (> 0 and < double.PositiveInfinity)
            ? lambda
            : throw new ArgumentOutOfRangeException(nameof(lambda), lambda, "Lambda must be finite and positive.");
        Decays = decays;
    }

    /// <summary>The share that is lost at the first update.</summary>
    public double BaseRate { get; }

    /// <summary>Whether the rate is divided by t.</summary>
    public bool Decays { get; }

    /// <summary>If there is one, the norm is capped at 1/√λ after each update.</summary>
    public double? Lambda { get; }

    /// <summary>Multiplies by 1 − rate before each update.</summary>
    public static ShrinkingRule Constant(double baseRate) => new(baseRate, decays: false, lambda: null);

    /// <summary>Multiplies by 1 − rate/t before each update.</summary>
    public static ShrinkingRule Decaying(double baseRate) => new(baseRate, decays: true, lambda: null);

    /// <summary>Multiplies by 1 − rate/t before each update, and caps the norm at 1/√λ after it, as Pegasos does.</summary>
    public static ShrinkingRule Capped(double baseRate, double lambda) => new(baseRate, decays: true, lambda);
}
