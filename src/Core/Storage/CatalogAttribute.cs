using System.ComponentModel;

namespace Weft;

/// <summary>Written by the generator, so that assemblies which refer to this one can register its steps and types at start-up.</summary>
/// <param name="catalog">A public class with a static <c>Register()</c> method.</param>
[AttributeUsage(AttributeTargets.Assembly)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CatalogAttribute(Type catalog) : Attribute
{
    /// <summary>A public class with a static <c>Register()</c> method.</summary>
    public Type Catalog { get; } = catalog;
}
