using System.Diagnostics.CodeAnalysis;

namespace Weft.Onnx;

/// <summary>The type of a tensor's elements, numbered as ONNX does.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members stand for those very types.")]
public enum OnnxType
{
    /// <summary>A <see cref="float"/>.</summary>
    Single = 1,

    /// <summary>A <see cref="byte"/>.</summary>
    Byte = 2,

    /// <summary>An <see cref="sbyte"/>.</summary>
    SByte = 3,

    /// <summary>A <see cref="ushort"/>.</summary>
    UInt16 = 4,

    /// <summary>A <see cref="short"/>.</summary>
    Int16 = 5,

    /// <summary>An <see cref="int"/>.</summary>
    Int32 = 6,

    /// <summary>A <see cref="long"/>.</summary>
    Int64 = 7,

    /// <summary>Text in UTF-8.</summary>
    String = 8,

    /// <summary>A <see cref="bool"/>.</summary>
    Boolean = 9,

    /// <summary>A <see cref="double"/>.</summary>
    Double = 11,

    /// <summary>A <see cref="uint"/>.</summary>
    UInt32 = 12,

    /// <summary>A <see cref="ulong"/>.</summary>
    UInt64 = 13,
}
