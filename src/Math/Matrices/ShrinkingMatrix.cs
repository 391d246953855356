using System.Numerics;

namespace Weft.Numerics;

/// <summary>
/// A dense matrix that shrinks by its <see cref="Rule"/> at each <c>IntersectAndAddInPlace</c>, as the weights of SGD do.
/// Scaling takes constant time, and a sparse update time for its own elements only.
/// </summary>
/// <remarks>Every member sees the scaled values. Any other change first multiplies the pending scale in.</remarks>
public sealed class ShrinkingMatrix<T> : NumericMatrix<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>A shrinking copy of a matrix.</summary>
    public ShrinkingMatrix(NumericMatrix<T> initial, ShrinkingRule rule)
        : this(new Shrinkage<T>((initial ?? throw new ArgumentNullException(nameof(initial))).ToDense().Stored, rule))
    {
    }

    internal ShrinkingMatrix(Shrinkage<T> shrinkage)
        : base(shrinkage.Stored, shrinkage) => OwnShrinkage = shrinkage;

    /// <summary>How it shrinks.</summary>
    public ShrinkingRule Rule => OwnShrinkage.Rule;

    /// <summary>The number of updates so far.</summary>
    public long Updates => OwnShrinkage.Updates;

    internal override Shrinkage<T> OwnShrinkage { get; }

    /// <inheritdoc/>
    public override ShrinkingMatrix<T> Copy() => new(OwnShrinkage.Copy());
}

/// <summary>A live row of a shrinking matrix. Adding to it is no update of the matrix, and shrinks nothing.</summary>
internal sealed class ShrinkingRow<T>(Storage<T> stored, Shrinkage<T> shrinkage) : NumericVector<T>(stored, shrinkage)
    where T : unmanaged, IFloatingPointIeee754<T>;
