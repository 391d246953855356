using System.Numerics;

namespace Weft.Numerics;

/// <summary>Creates sparse vectors.</summary>
public static class SparseVector
{
    /// <summary>A vector that holds copies of the values at the given indices, which ascend, and is zero elsewhere.</summary>
    public static SparseVector<T> Create<T>(int size, ReadOnlySpan<int> indices, ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (indices.Length != values.Length)
        {
            throw new ArgumentException($"There are {indices.Length} indices but {values.Length} values.", nameof(values));
        }

        for (var i = 0; i < indices.Length; i++)
        {
            if ((uint)indices[i] >= (uint)size || (i > 0 && indices[i] <= indices[i - 1]))
            {
                throw new ArgumentException($"Index {indices[i]} is out of order, or outside a vector of size {size}.", nameof(indices));
            }
        }

        return new SparseVector<T>(size, indices.ToArray(), values.ToArray());
    }
}

/// <summary>A vector that stores a fixed set of elements. The others are zero.</summary>
public sealed class SparseVector<T> : NumericVector<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly int[] _indices;
    private readonly T[] _values;

    internal SparseVector(int size, int[] indices, T[] values)
        : base(size) => (_indices, _values) = (indices, values);

    /// <inheritdoc/>
    public override T this[int index] => (uint)index >= (uint)Size
        ? throw new ArgumentOutOfRangeException(nameof(index), index, $"The vector has {Size} elements.")
        : Array.BinarySearch(_indices, index) is >= 0 and var position ? _values[position] : T.Zero;

    /// <inheritdoc/>
    public override T[] ToArray()
    {
        var dense = new T[Size];
        for (var i = 0; i < _indices.Length; i++)
        {
            dense[_indices[i]] = _values[i];
        }

        return dense;
    }
}
