using System.Numerics;

namespace Weft.Numerics;

/// <summary>A vector of fixed size, dense or sparse.</summary>
public abstract class NumericVector<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private protected NumericVector(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(size);
        Size = size;
    }

    /// <summary>The number of elements, implicit zeros included.</summary>
    public int Size { get; }

    /// <summary>The element at an index.</summary>
    public abstract T this[int index] { get; }

    /// <summary>A copy of every element, implicit zeros included.</summary>
    public abstract T[] ToArray();
}
