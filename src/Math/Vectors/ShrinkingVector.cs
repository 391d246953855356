using System.Numerics;

namespace Weft.Numerics;

/// <summary>
/// A dense vector that shrinks by its <see cref="Rule"/> at each <c>IntersectAndAddInPlace</c>, as the weights of SGD do.
/// Scaling takes constant time, and a sparse update time for its own elements only.
/// </summary>
/// <remarks>Every member sees the scaled values. Any other change first multiplies the pending scale in.</remarks>
public sealed class ShrinkingVector<T> : NumericVector<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>A shrinking copy of a vector.</summary>
    public ShrinkingVector(NumericVector<T> initial, ShrinkingRule rule)
        : this(new Shrinkage<T>((initial ?? throw new ArgumentNullException(nameof(initial))).ToDense().Stored, rule))
    {
    }

    internal ShrinkingVector(Shrinkage<T> shrinkage)
        : base(shrinkage.Stored, shrinkage) => OwnShrinkage = shrinkage;

    /// <summary>How it shrinks.</summary>
    public ShrinkingRule Rule => OwnShrinkage.Rule;

    /// <summary>The number of updates so far.</summary>
    public long Updates => OwnShrinkage.Updates;

    internal override Shrinkage<T> OwnShrinkage { get; }

    /// <inheritdoc/>
    public override ShrinkingVector<T> Copy() => new(OwnShrinkage.Copy());
}
