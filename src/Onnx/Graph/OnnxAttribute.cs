using System.Diagnostics.CodeAnalysis;
using Kind = Onnx.AttributeProto.Types.AttributeType;

namespace Weft.Onnx;

/// <summary>A named setting of an operation.</summary>
[SuppressMessage("Naming", "CA1711", Justification = "It is ONNX's own term.")]
public sealed class OnnxAttribute
{
    /// <summary>An integer.</summary>
    public OnnxAttribute(string name, long value)
        : this(name, new Proto.AttributeProto { Type = Kind.Int, I = value })
    {
    }

    /// <summary>A number.</summary>
    public OnnxAttribute(string name, float value)
        : this(name, new Proto.AttributeProto { Type = Kind.Float, F = value })
    {
    }

    /// <summary>Text.</summary>
    public OnnxAttribute(string name, string value)
        : this(name, new Proto.AttributeProto { Type = Kind.String, S = Tensors.Utf8(value) })
    {
    }

    /// <summary>Integers.</summary>
    public OnnxAttribute(string name, IEnumerable<long> values)
        : this(name, new Proto.AttributeProto { Type = Kind.Ints, Ints = { values } })
    {
    }

    /// <summary>Numbers.</summary>
    public OnnxAttribute(string name, IEnumerable<float> values)
        : this(name, new Proto.AttributeProto { Type = Kind.Floats, Floats = { values } })
    {
    }

    /// <summary>Texts.</summary>
    public OnnxAttribute(string name, IEnumerable<string> values)
        : this(name, new Proto.AttributeProto { Type = Kind.Strings, Strings = { values.Select(Tensors.Utf8) } })
    {
    }

    private OnnxAttribute(string name, Proto.AttributeProto stored)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        (Stored = stored).Name = name;
    }

    /// <summary>The name that the operator knows it by.</summary>
    public string Name => Stored.Name;

    internal Proto.AttributeProto Stored { get; }

    /// <summary>A tensor of one dimension.</summary>
    public static OnnxAttribute Tensor<T>(string name, params ReadOnlySpan<T> values)
        where T : unmanaged => new(name, new Proto.AttributeProto { Type = Kind.Tensor, T = Tensors.Of(values, [values.Length]) });
}
