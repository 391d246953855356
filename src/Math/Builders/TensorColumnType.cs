using System.Diagnostics.CodeAnalysis;

namespace Weft.Numerics;

/// <summary>What a column of <see cref="TensorData"/> holds.</summary>
[SuppressMessage("Naming", "CA1720", Justification = "The members name types, as those of TypeCode do.")]
public enum TensorColumnType
{
    /// <summary>An <see cref="int"/>.</summary>
    Int32 = 0,

    /// <summary>A <see cref="long"/>.</summary>
    Int64 = 1,

    /// <summary>A <see cref="float"/>.</summary>
    Single = 2,

    /// <summary>A <see cref="double"/>.</summary>
    Double = 3,

    /// <summary>A <see cref="bool"/>.</summary>
    Boolean = 4,

    /// <summary>A <see cref="string"/>, never null.</summary>
    String = 5,

    /// <summary>A run of bytes.</summary>
    Bytes = 6,
}
