using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>The state of a shrinking tensor, which its row views share. Each element is its stored value times a multiplier.</summary>
internal sealed class Shrinkage<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // Beyond these the stored values would drift towards overflow or underflow.
    private const double LeastMultiplier = 1e-6;
    private const double GreatestMultiplier = 1e6;

    // A running sum that has fallen this far below its peak is mostly the rounding of earlier terms.
    private const double LeastShareOfPeak = 1e-4;

    // Σ stored², kept up so that a sparse update costs only its own length. NaN when it is not known.
    private double _squares = double.NaN;
    private double _peakSquares;

    public Shrinkage(Storage<T> stored, ShrinkingRule rule, double multiplier = 1, long updates = 0)
    {
        ArgumentNullException.ThrowIfNull(rule);
        (Stored, Rule, Multiplier, Updates) = (stored, rule, multiplier, updates);
    }

    public Storage<T> Stored { get; }

    public ShrinkingRule Rule { get; }

    public double Multiplier { get; private set; }

    public long Updates { get; private set; }

    public double Norm => Math.Abs(Multiplier) * (Sums.IsWellScaled<T>(_squares) ? Math.Sqrt(_squares) : Sums.Norm<T>(Stored.Values));

    public static bool IsMultiplier(double value) => Math.Abs(value) is >= LeastMultiplier and <= GreatestMultiplier;

    public Shrinkage<T> Copy() => new(Stored.Copy(), Rule, Multiplier, Updates) { _squares = _squares, _peakSquares = _peakSquares };

    public void Scale(double factor)
    {
        Multiplier *= factor;
        if (!IsMultiplier(Multiplier))
        {
            Fold();
        }
    }

    /// <summary>Makes the stored values the real ones, ready to be changed in any way.</summary>
    public void Fold()
    {
        if (Multiplier != 1)
        {
            TensorPrimitives.Multiply(Stored.Values, T.CreateTruncating(Multiplier), Stored.Values);
        }

        (Multiplier, _squares) = (1, double.NaN);
    }

    /// <summary>
    /// The start of an update. What is added next must be divided by the multiplier, and then <see cref="Finish"/> is due.
    /// </summary>
    public void Shrink(in Storage<T> addend)
    {
        Scale(1 - (Rule.Decays ? Rule.BaseRate / (Updates + 1) : Rule.BaseRate));
        _squares = addend.IsSparse && Rule.Lambda is not null
            ? _squares - SumProducts<T>.Of(Stored, addend, squaresTarget: true)
            : double.NaN;
    }

    public void Finish(in Storage<T> addend)
    {
        Updates++;
        if (Rule.Lambda is not { } lambda)
        {
            return;
        }

        _squares += double.IsNaN(_squares) ? 0 : SumProducts<T>.Of(Stored, addend, squaresTarget: true);
        if (!(_squares >= LeastShareOfPeak * _peakSquares))
        {
            _peakSquares = _squares = Math.Pow(Sums.Norm<T>(Stored.Values), 2);
        }

        _peakSquares = Math.Max(_peakSquares, _squares);
        if (Math.Sqrt(lambda) * Norm is > 1 and var excess)
        {
            Scale(1 / excess);
        }
    }
}
