namespace Weft;

/// <summary>Reads the fields of a value-type struct that may be missing.</summary>
[System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
public static class NullableFields
{
    /// <summary>The producer of the field's values. Where the struct is null, the field is missing too.</summary>
    public static Producer<TValue> Of<TRow, TValue>(this Field<TRow, TValue> field, IProducer<TRow?> row)
        where TRow : struct, IStruct<TRow>
    {
        ArgumentNullException.ThrowIfNull(field);

        // Registers the nullable type, which a saved model has to name.
        DataType.NullableOf(DataType.StructOf<TRow>());
        return ((Field<TRow?, TValue>)NullableType<TRow>.Lift(field)).Of(row);
    }
}
