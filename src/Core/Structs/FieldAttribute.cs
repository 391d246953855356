namespace Weft;

/// <summary>Settings for one field of a <see cref="StructAttribute">[Struct]</see>.</summary>
/// <param name="storedName">The field's name in data files, where that is not the member's name.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class FieldAttribute(string? storedName = null) : Attribute
{
    /// <summary>The field's name in data files, or null for the member's name.</summary>
    public string? StoredName { get; } = storedName;

    /// <summary>Whether a data file may lack the field. A member with a default value is optional without this.</summary>
    public bool Optional { get; set; }

    /// <summary>Whether the member is no field at all: it has no accessor and is neither read nor written.</summary>
    public bool Ignore { get; set; }
}
