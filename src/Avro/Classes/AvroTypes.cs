using System.ComponentModel;
using Avro.Specific;

namespace Weft.Avro;

/// <summary>Called by generated code, to describe Avro's own types.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class AvroTypes
{
    /// <summary>Describes the class of an Avro <c>fixed</c>.</summary>
    public static DataType<T> Fixed<T>(Func<T> create)
        where T : SpecificFixed
    {
        FixedClass<T>.Create = bytes =>
        {
            var value = create();
            value.Value = bytes;
            return value;
        };
        FixedClass<T>.BytesOf = static value => value.Value;
        return DataType.Of<T>();
    }
}

/// <summary>The conversions of a class that stands for a <c>fixed</c>. Both are null for any other type.</summary>
internal static class FixedClass<T>
{
    public static Func<byte[], T>? Create { get; set; }

    public static Func<T, byte[]>? BytesOf { get; set; }
}
