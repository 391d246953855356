namespace Weft.Avro;

/// <summary>One place in the data, and what the C# side has declared about it.</summary>
/// <param name="Writer">The type in the file.</param>
/// <param name="Reader">The type in the class's own schema, or null for a plain struct, which binds by C# types alone.</param>
/// <param name="Classes">The classes of the named types in <paramref name="Reader"/>.</param>
internal sealed record Binding(AvroType Writer, AvroType? Reader, IAvroSchema? Classes)
{
    public Binding Items => new(Writer.Items, Reader?.Items, Classes);

    /// <summary>What the bytes mean. The file decides, so that a changed unit or scale cannot change a value.</summary>
    public LogicalType? Logical => Writer.Logical ?? (Reader?.Kind == Writer.Kind || Writer.Kind == AvroKind.Int ? Reader?.Logical : null);
}
