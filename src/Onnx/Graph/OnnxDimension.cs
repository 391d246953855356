namespace Weft.Onnx;

/// <summary>One size in the shape of an input or an output: a number, or a name for a size that is known only at run time.</summary>
public readonly struct OnnxDimension
{
    private readonly long _size;
    private readonly string? _name;

    private OnnxDimension(long size, string? name) => (_size, _name) = (size, name);

    /// <summary>The number of rows, called <c>batch</c>.</summary>
    public static OnnxDimension Batch => "batch";

    /// <summary>A fixed size.</summary>
    public static implicit operator OnnxDimension(long size) =>
        size >= 0 ? new(size, null) : throw new ArgumentOutOfRangeException(nameof(size), size, "Give a size that varies a name.");

    /// <summary>A size that varies. All that have one name are equal.</summary>
    public static implicit operator OnnxDimension(string name) =>
        new(0, string.IsNullOrEmpty(name) ? throw new ArgumentException("The name of a size is empty.", nameof(name)) : name);

    internal Proto.TensorShapeProto.Types.Dimension ToProto() => _name is null ? new() { DimValue = _size } : new() { DimParam = _name };
}
