namespace Weft;

/// <summary>Supplies the field values of one row to <see cref="StructSchema{T}.Read"/>, in any order.</summary>
public interface IFieldReader
{
    /// <summary>Moves to the next field that has a value.</summary>
    /// <returns>The field's index in <see cref="StructSchema{T}.Fields"/>, or -1 when the row is complete.</returns>
    int NextField();

    /// <summary>The value of the current field. Called once for each field, with exactly the field's type.</summary>
    TValue Read<TValue>();
}
