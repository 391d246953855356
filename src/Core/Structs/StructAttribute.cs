namespace Weft;

/// <summary>
/// Makes a partial type a row that pipelines can read: the generator adds an accessor for each field to the type's producers,
/// <c>Assemble</c>, and the schema through which files are read and written.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class StructAttribute : Attribute;
