namespace Weft;

/// <summary>Takes the field values of one row from <see cref="StructSchema{T}.Write"/>.</summary>
public interface IFieldWriter
{
    /// <summary>Called for each field that is not computed, in order, with exactly the field's type.</summary>
    void Write<TValue>(TValue value);
}
