using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Weft.Onnx.Runtime;

/// <summary>An input or an output of an <see cref="OnnxModel"/>. Its first dimension counts rows.</summary>
public sealed class OnnxPort
{
    internal OnnxPort(string name, NodeMetadata metadata)
    {
        Name = name;
        Shape = metadata.IsTensor ? [.. metadata.Dimensions.Select(size => size < 0 ? (int?)null : size)] : [];
        Elements = metadata.IsTensor ? Elements.Of(metadata.ElementDataType) : null;
        TypeName = Elements?.Name ?? (metadata.IsTensor ? $"{metadata.ElementDataType}" : "no tensor");
        IsReal = metadata is { IsTensor: true, ElementDataType: TensorElementType.Float or TensorElementType.Double };
    }

    /// <summary>Its name in the graph.</summary>
    public string Name { get; }

    /// <summary>The type of its elements as C# writes it, such as <c>float</c>.</summary>
    public string TypeName { get; }

    /// <summary>Each size, or null for one that varies.</summary>
    public IReadOnlyList<int?> Shape { get; }

    /// <summary>Null if a pipeline cannot hold such values.</summary>
    internal Elements? Elements { get; }

    internal bool IsReal { get; }

    /// <summary>The number of elements in a row, or null if that varies or the model does not say.</summary>
    internal long? Width => Shape.Count == 0 || Shape.Skip(1).Contains(null) ? null : FixedWidth;

    private long FixedWidth => Shape.Skip(1).Aggregate(1L, (product, size) => checked(product * (size ?? 1)));

    /// <summary>The name, the type and the shape, such as <c>pixels: float[?, 28, 28]</c>.</summary>
    public override string ToString() => $"{Name}: {TypeName}[{string.Join(", ", Shape.Select(size => size is null ? "?" : $"{size}"))}]";

    internal bool Holds(long width) => Width is { } exactly ? width == exactly : FixedWidth > 0 && width % FixedWidth == 0;

    internal long[] ShapeOf(int rows, int width) => [rows, .. Shape.Skip(1).Select(size => size ?? (width / FixedWidth))];
}
