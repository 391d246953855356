using System.Runtime.InteropServices;
using System.Text;
using Google.Protobuf;

namespace Weft.Onnx;

/// <summary>Makes ONNX's tensors of .NET's values.</summary>
internal static class Tensors
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private static readonly Dictionary<Type, OnnxType> Types = new()
    {
        [typeof(float)] = OnnxType.Single,
        [typeof(double)] = OnnxType.Double,
        [typeof(bool)] = OnnxType.Boolean,
        [typeof(byte)] = OnnxType.Byte,
        [typeof(sbyte)] = OnnxType.SByte,
        [typeof(short)] = OnnxType.Int16,
        [typeof(ushort)] = OnnxType.UInt16,
        [typeof(int)] = OnnxType.Int32,
        [typeof(uint)] = OnnxType.UInt32,
        [typeof(long)] = OnnxType.Int64,
        [typeof(ulong)] = OnnxType.UInt64,
    };

    public static OnnxType? TypeOf<T>() => Types.TryGetValue(typeof(T), out var type) ? type : null;

    public static Proto.TensorProto Of<T>(ReadOnlySpan<T> values, ReadOnlySpan<long> shape)
        where T : unmanaged
    {
        var tensor =
            Shaped(TypeOf<T>() ?? throw new NotSupportedException($"ONNX has no tensors of {typeof(T).Name}."), values.Length, shape);
        tensor.RawData = BitConverter.IsLittleEndian
            ? ByteString.CopyFrom(MemoryMarshal.AsBytes(values))
            : throw new PlatformNotSupportedException("ONNX is written on little-endian processors only.");
        return tensor;
    }

    public static Proto.TensorProto Of(IReadOnlyList<string> values, ReadOnlySpan<long> shape)
    {
        var tensor = Shaped(OnnxType.String, values.Count, shape);
        tensor.StringData.AddRange(values.Select(Utf8));
        return tensor;
    }

    public static ByteString Utf8(string text)
    {
        try
        {
            return ByteString.CopyFrom(text, StrictUtf8);
        }
        catch (EncoderFallbackException error)
        {
            throw new OnnxExportException("a text in it has half of a surrogate pair, which ONNX's UTF-8 cannot hold", error);
        }
    }

    private static Proto.TensorProto Shaped(OnnxType type, int count, ReadOnlySpan<long> shape)
    {
        var sizes = shape.ToArray();
        return sizes.All(size => size >= 0) && sizes.Aggregate(1.0, (product, size) => product * size) == count
            ? new() { DataType = (int)type, Dims = { sizes } }
            : throw new ArgumentException($"The shape [{string.Join(", ", sizes)}] does not have {count} elements.", nameof(shape));
    }
}
