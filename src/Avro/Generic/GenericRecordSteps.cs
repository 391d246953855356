using Avro.Generic;

namespace Weft.Avro;

/// <summary>Steps over records whose schema is known only at run time.</summary>
public static class GenericRecordSteps
{
    /// <summary>
    /// One field of each record. Its name and type are checked as rows arrive. A null is missing: null where <typeparamref name="T"/>
    /// can be, NaN for <see cref="float"/> and <see cref="double"/>, and otherwise an error that asks for a nullable type.
    /// </summary>
    /// <typeparam name="T">
    /// The value's own type, a wider number, or a scalar, array, list or dictionary that holds it without loss; an enum may be read as
    /// <see cref="string"/>.
    /// </typeparam>
    /// <param name="record">The records.</param>
    /// <param name="name">The field's name, exactly as the schema has it.</param>
    public static Producer<T> AvroField<T>(this IProducer<GenericRecord?> record, string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new AvroFieldStep<T>(name, GenericValueTypes.Describe<T>()).ApplyTo(record);
    }
}
