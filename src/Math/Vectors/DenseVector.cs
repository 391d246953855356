using System.Numerics;

namespace Weft.Numerics;

/// <summary>Creates dense vectors.</summary>
public static class DenseVector
{
    /// <summary>A vector that holds a copy of the values.</summary>
    public static DenseVector<T> Create<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T> => new(values.ToArray());
}

/// <summary>A vector that stores every element.</summary>
public sealed class DenseVector<T> : NumericVector<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T[] _values;

    internal DenseVector(T[] values)
        : base(values.Length) => _values = values;

    /// <inheritdoc/>
    public override T this[int index] => _values[index];

    /// <inheritdoc/>
    public override T[] ToArray() => [.. _values];
}
