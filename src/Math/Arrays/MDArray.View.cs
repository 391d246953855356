using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>A live view of a vector as an array of any number of dimensions. It is zero past the vector's end.</summary>
/// <remarks>An offset is a position in row-major order, in which the last index changes fastest.</remarks>
public sealed class MDArray<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly NumericVector<T> _vector;
    private readonly long[] _shape;
    private readonly long _start;

    internal MDArray(NumericVector<T> vector, long[] shape, long start) =>
        (_vector, _shape, _start, ElementCount) = (vector, shape, start, shape.Aggregate(1L, (count, size) => count * size));

    /// <summary>The size of each dimension.</summary>
    public IReadOnlyList<long> Shape => field ??= Array.AsReadOnly(_shape);

    /// <summary>The number of dimensions, which is 0 for a scalar.</summary>
    public int Rank => _shape.Length;

    /// <summary>The product of the sizes, which is 1 for a scalar.</summary>
    public long ElementCount { get; }

    /// <summary>The type that holds the elements without loss, which is <typeparamref name="T"/>.</summary>
    public Type ValueType => typeof(T);

    /// <summary>How many of the first elements lie within the vector.</summary>
    private int BackedCount => (int)Math.Clamp(_vector.Size - _start, 0, ElementCount);

    /// <summary>The element with one index for each dimension. A scalar takes an empty list.</summary>
    /// <exception cref="InvalidOperationException">A value other than zero is given where the vector stores none.</exception>
    public T this[params ReadOnlySpan<long> indices]
    {
        get => GetAtUnchecked(OffsetOf(indices));
        set => SetAt(OffsetOf(indices), value);
    }

    /// <summary>The offset of the element with one index for each dimension.</summary>
    public long OffsetOf(params ReadOnlySpan<long> indices) => indices.Length == Rank ? LeadingOffset(indices) : throw WrongCount(indices);

    /// <summary>The element at an offset.</summary>
    public T GetAt(long offset) => GetAtUnchecked(Checked(offset));

    /// <summary>The element at an offset that is known to be in range. Any other gives zero or another element of the vector.</summary>
    public T GetAtUnchecked(long offset) => (ulong)(_start + offset) < (ulong)_vector.Size ? _vector[(int)(_start + offset)] : T.Zero;

    /// <summary>Sets the element at an offset.</summary>
    /// <exception cref="InvalidOperationException">A value other than zero is given where the vector stores none.</exception>
    public void SetAt(long offset, T value)
    {
        if (Checked(offset) < BackedCount)
        {
            _vector[(int)(_start + offset)] = value;
        }
        else if (value != T.Zero)
        {
            throw new InvalidOperationException($"Offset {offset} of the shape {Shapes.Format(_shape)} is past the end of its vector "
                + $"of shape [{_vector.Size}], so it can only be zero. Use a longer vector.");
        }
    }

    /// <summary>The element with these indices, as a double.</summary>
    public double GetDouble(params ReadOnlySpan<long> indices) => double.CreateTruncating(this[indices]);

    /// <summary><see cref="GetAt"/> as a double.</summary>
    public double GetDoubleAt(long offset) => double.CreateTruncating(GetAt(offset));

    /// <summary><see cref="GetAtUnchecked"/> as a double.</summary>
    public double GetDoubleAtUnchecked(long offset) => double.CreateTruncating(GetAtUnchecked(offset));

    /// <summary>The element with these indices, truncated towards zero.</summary>
    /// <exception cref="OverflowException">It is NaN, or beyond the range of a long.</exception>
    public long GetInt64(params ReadOnlySpan<long> indices) => GetInt64AtUnchecked(OffsetOf(indices));

    /// <summary><see cref="GetAt"/>, truncated towards zero.</summary>
    /// <exception cref="OverflowException">It is NaN, or beyond the range of a long.</exception>
    public long GetInt64At(long offset) => GetInt64AtUnchecked(Checked(offset));

    /// <summary><see cref="GetAtUnchecked"/>, truncated towards zero.</summary>
    /// <exception cref="OverflowException">It is NaN, or beyond the range of a long.</exception>
    public long GetInt64AtUnchecked(long offset) => GetDoubleAtUnchecked(offset) switch
    {
        >= long.MinValue and < -(double)long.MinValue and var value => (long)value,
        var value => throw new OverflowException($"The element at offset {offset} is {value}, which a long cannot hold."),
    };

    /// <summary>A live view of the dimensions that remain when the first ones are fixed. Fixing all gives a scalar.</summary>
    public MDArray<T> SubarrayAt(params ReadOnlySpan<long> indices) => indices.Length <= Rank
        ? new(_vector, _shape[indices.Length..], _start + LeadingOffset(indices))
        : throw WrongCount(indices);

    /// <summary>A live view of the elements in row-major order. It is sparse if the vector is, or ends before the array does.</summary>
    /// <exception cref="InvalidOperationException">The array is too large for a vector, or passes the end of a shrinking one.</exception>
    public NumericVector<T> AsVector() => ElementCount > int.MaxValue
        ? throw new InvalidOperationException($"{MDArray.TooLarge(_shape, int.MaxValue)} A vector cannot, so take a subarray.")
        : _vector.Shrinkage is not null && BackedCount < ElementCount
        ? throw new InvalidOperationException($"The shape {Shapes.Format(_shape)} passes the end of a shrinking vector of shape "
            + $"[{_vector.Size}], so it has no live vector. Make the array from the vector's ToDense.")
        : Window((int)ElementCount);

    /// <summary>A dense copy as a tensor. A scalar takes the shape [1].</summary>
    /// <exception cref="InvalidOperationException">There are more elements than a .NET array holds.</exception>
    public Tensor<T> ToTensor()
    {
        var values = ElementCount <= Array.MaxLength ? new T[ElementCount]
            : throw new InvalidOperationException($"{MDArray.TooLarge(_shape, Array.MaxLength)} A tensor cannot, so take a subarray.");
        Window(BackedCount).CopyTo(values);
        return Tensor.Create(values, Rank == 0 ? [1] : Array.ConvertAll(_shape, size => (nint)size));
    }

    /// <summary>The shape and the part of the vector that is in view, as versioned protobuf.</summary>
    public byte[] ToBytes() =>
        Envelopes.Seal(new() { Array = new() { Shape = { _shape }, Vector = TensorFormat.Write(Window(BackedCount)) } });

    /// <summary>The shape and the first elements, such as <c>[2, 2] over [1, 2, 3]</c>.</summary>
    public override string ToString() => $"{Shapes.Format(_shape)} over {Window(BackedCount)}";

    private NumericVector<T> Window(int size)
    {
        if (_start == 0 && size == _vector.Size)
        {
            return _vector;
        }

        var stored = _vector.Stored.Window((int)Math.Min(_start, _vector.Size), size);
        return _vector.Shrinkage is { } shrinkage ? new ShrinkingRow<T>(stored, shrinkage) : NumericVector<T>.Of(stored);
    }

    private long LeadingOffset(ReadOnlySpan<long> indices)
    {
        var offset = 0L;
        for (var dimension = 0; dimension < Rank; dimension++)
        {
            var index = dimension < indices.Length ? indices[dimension] : 0;
            offset = (ulong)index < (ulong)_shape[dimension] ? (offset * _shape[dimension]) + index : throw Outside(indices);
        }

        return offset;
    }

    private long Checked(long offset) => (ulong)offset < (ulong)ElementCount ? offset : throw new ArgumentOutOfRangeException(
        nameof(offset), offset, $"The shape {Shapes.Format(_shape)} has offsets from 0 to {ElementCount - 1}.");

    private ArgumentOutOfRangeException Outside(ReadOnlySpan<long> indices) =>
        new(nameof(indices), $"The indices {Shapes.Format(indices.ToArray())} are outside the shape {Shapes.Format(_shape)}.");

    private ArgumentException WrongCount(ReadOnlySpan<long> indices) =>
        new($"The indices {Shapes.Format(indices.ToArray())} do not fit the rank of the shape {Shapes.Format(_shape)}.", nameof(indices));
}
