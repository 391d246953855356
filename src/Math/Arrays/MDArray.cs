using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>Creates arrays of any number of dimensions.</summary>
public static class MDArray
{
    private const int MaxRank = 1024;

    /// <summary>A live row-major view of a vector. Cells past the vector's end are zero, and elements past the shape are hidden.</summary>
    /// <param name="vector">What holds the elements.</param>
    /// <param name="shape">The size of each dimension, which is 1 or more. A scalar has none.</param>
    public static MDArray<T> AsMDArray<T>(this NumericVector<T> vector, params ReadOnlySpan<long> shape)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(vector);
        var sizes = shape.ToArray();
        return FaultOf(sizes) is { } fault ? throw new ArgumentOutOfRangeException(nameof(shape), fault) : new(vector, sizes, 0);
    }

    /// <summary>A dense copy of a tensor, whatever its strides. It must not be empty.</summary>
    public static MDArray<T> FromTensor<T>(Tensor<T> tensor)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        FromTensor((tensor ?? throw new ArgumentNullException(nameof(tensor))).AsReadOnlyTensorSpan());

    /// <inheritdoc cref="FromTensor{T}(Tensor{T})"/>
    public static MDArray<T> FromTensor<T>(in ReadOnlyTensorSpan<T> tensor)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var shape = Array.ConvertAll(tensor.Lengths.ToArray(), length => (long)length);
        if ((FaultOf(shape) ?? (tensor.IsEmpty ? "The tensor is empty, and an array cannot be." : null)) is { } fault)
        {
            throw new ArgumentOutOfRangeException(nameof(tensor), fault);
        }

        var vector = new DenseVector<T>(tensor.FlattenedLength <= Array.MaxLength ? (int)tensor.FlattenedLength
            : throw new ArgumentOutOfRangeException(nameof(tensor), TooLarge(shape, Array.MaxLength)));
        tensor.FlattenTo(vector.Values);
        return new(vector, shape, 0);
    }

    /// <summary>The array that <see cref="MDArray{T}.ToBytes"/> wrote, over a vector of its own.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, too new, or hold something else.</exception>
    public static MDArray<T> FromBytes<T>(ReadOnlySpan<byte> bytes)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var message = Envelopes.Open(bytes).Array ?? throw new InvalidDataException("The bytes hold another kind of tensor, not an array.");
        var vector = TensorFormat.ReadVector<T>(message.Vector ?? throw Envelopes.Damaged("the array has no vector"));
        long[] shape = [.. message.Shape];
        var array = FaultOf(shape) is { } fault ? throw Envelopes.Damaged(fault) : new MDArray<T>(vector, shape, 0);
        return vector.Size <= array.ElementCount
            ? array
            : throw Envelopes.Damaged($"the shape {Shapes.Format(shape)} is smaller than its vector's, [{vector.Size}]");
    }

    internal static string TooLarge(long[] shape, long limit) => $"The shape {Shapes.Format(shape)} has more than {limit} elements.";

    private static string? FaultOf(long[] shape)
    {
        if (shape.Length > MaxRank)
        {
            return $"An array has at most {MaxRank} dimensions, not {shape.Length}.";
        }

        var count = 1L;
        foreach (var size in shape)
        {
            if (size < 1 || size > long.MaxValue / count)
            {
                return size < 1 ? $"The shape {Shapes.Format(shape)} has a size below 1." : TooLarge(shape, long.MaxValue);
            }

            count *= size;
        }

        return null;
    }
}
