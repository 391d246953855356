namespace Weft;

/// <summary>
/// Makes a partial type a row that pipelines can read: the generator adds an accessor for each field to the type's producers,
/// <c>Assemble</c>, and the schema through which files are read and written.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class StructAttribute : Attribute
{
    /// <summary>
    /// The name of an Avro schema among the project's <c>AdditionalFiles</c>, from which the class gets its members. It needs Weft.Avro.
    /// </summary>
    public string? Schema { get; set; }

    /// <summary>Whether a type that is no record gets <c>Equals</c>, <c>GetHashCode</c>, <c>==</c> and <c>!=</c> over its fields.</summary>
    public bool GenerateEquality { get; set; }

    /// <summary>Whether a type that is no record gets a <c>ToString</c> that lists its fields.</summary>
    public bool GenerateToString { get; set; }

    /// <summary>Whether the type gets a method for each field, such as <c>WithAge</c>, that returns a changed copy.</summary>
    public bool GenerateWith { get; set; }
}
