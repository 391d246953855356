namespace Weft;

/// <summary>What a field's declaration says besides its name and type.</summary>
[Flags]
public enum FieldTraits
{
    /// <summary>A stored field that always has a value.</summary>
    None = 0,

    /// <summary>The value may be null, by <see cref="Nullable{T}"/> or by annotation.</summary>
    Nullable = 1,

    /// <summary>A data file may lack the field, which then keeps its default.</summary>
    Optional = 2,

    /// <summary>The value derives from other fields. It cannot be set, and no file stores it.</summary>
    Computed = 4,
}
