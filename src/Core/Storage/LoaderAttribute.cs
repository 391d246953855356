namespace Weft;

/// <summary>
/// Marks the static method that restores an <see cref="ISavable"/> from a <see cref="StateReader"/>. The generator adds it to the
/// <see cref="Catalog"/>.
/// </summary>
/// <param name="id">The <see cref="ISavable.Id"/> of what the method restores.</param>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class LoaderAttribute(string id) : Attribute
{
    /// <summary>The <see cref="ISavable.Id"/> of what the method restores.</summary>
    public string Id { get; } = id;

    /// <summary>The version of the state that is written now. The method must read every earlier one too; later ones are refused.</summary>
    public int Version { get; set; } = 1;
}
