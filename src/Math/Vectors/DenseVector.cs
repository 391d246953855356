using System.Numerics;

namespace Weft.Numerics;

/// <summary>Creates dense vectors.</summary>
public static class DenseVector
{
    /// <summary>A vector that holds a copy of the values.</summary>
    public static DenseVector<T> Create<T>(ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T> => new(new Storage<T>(1, values.Length, values.ToArray()));

    /// <inheritdoc cref="SparseVector.FromFeatures"/>
    public static DenseVector<T> FromFeatures<T>(
        IEnumerable<KeyValuePair<string, T>> features, IReadOnlyDictionary<string, int> indices, bool addBias = false)
        where T : unmanaged, IFloatingPointIeee754<T> => SparseVector.FromFeatures(features, indices, addBias).ToDense();
}

/// <summary>A vector that stores every element.</summary>
public sealed class DenseVector<T> : NumericVector<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>A vector of zeros.</summary>
    public DenseVector(int size)
        : base(Storage<T>.Zeros(1, size))
    {
    }

    /// <summary>A vector whose elements all have one value.</summary>
    public DenseVector(int size, T value)
        : this(size) => Fill(value);

    internal DenseVector(Storage<T> stored)
        : base(stored)
    {
    }

    /// <summary>The elements themselves.</summary>
    public Span<T> Values => Stored.Values;

    /// <inheritdoc cref="Add"/>
    public static DenseVector<T> operator +(DenseVector<T> left, NumericVector<T> right) => left.Add(right);

    /// <inheritdoc cref="Subtract"/>
    public static DenseVector<T> operator -(DenseVector<T> left, NumericVector<T> right) => left.Subtract(right);

    /// <summary>A copy with every sign changed.</summary>
    public static DenseVector<T> operator -(DenseVector<T> operand) => operand.Scale(T.NegativeOne);

    /// <inheritdoc cref="Scale"/>
    public static DenseVector<T> operator *(DenseVector<T> operand, T factor) => operand.Scale(factor);

    /// <inheritdoc cref="Scale"/>
    public static DenseVector<T> operator *(T factor, DenseVector<T> operand) => operand.Scale(factor);

    /// <inheritdoc/>
    public override DenseVector<T> Copy() => new(Stored.Copy());

    /// <inheritdoc/>
    public override DenseVector<T> Add(NumericVector<T> other) => new(Combine(other, subtracts: false));

    /// <inheritdoc/>
    public override DenseVector<T> Subtract(NumericVector<T> other) => new(Combine(other, subtracts: true));

    /// <inheritdoc/>
    public override DenseVector<T> Scale(T factor) => new(ScaledCopy(factor));
}
