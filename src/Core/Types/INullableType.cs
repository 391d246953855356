namespace Weft;

/// <summary>What loading a model needs of a <see cref="Nullable{T}"/> whose value type it does not know statically.</summary>
internal interface INullableType
{
    /// <summary>The step that reads a field of the value, or null if the value is no struct.</summary>
    Step? FieldStep(string name, string signature);
}
