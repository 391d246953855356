using System.ComponentModel;

namespace Weft.Avro;

/// <summary>Implemented by the generated schema of a class that was made from an Avro schema.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IAvroSchema
{
    /// <summary>The record's Avro schema, with every type that it names defined in it.</summary>
    string Json { get; }

    /// <summary>The class or enum of a record, enum or fixed in <see cref="Json"/>.</summary>
    DataType? FindNamed(string fullName);
}
