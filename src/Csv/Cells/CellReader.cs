namespace Weft.Csv;

/// <summary>Reads one field from the current row of a table.</summary>
internal abstract class CellReader
{
    /// <summary>Whether the row has no value for the field.</summary>
    public abstract bool IsMissing();
}

internal abstract class CellReader<T> : CellReader
{
    public abstract T Read();
}

internal sealed class NullableReader<T>(CellReader<T> value) : CellReader<T?>
    where T : struct
{
    public override bool IsMissing() => value.IsMissing();

    public override T? Read() => value.IsMissing() ? null : value.Read();
}

/// <summary>Reads a reference that is annotated as nullable.</summary>
internal sealed class OrNullReader<T>(CellReader<T> value) : CellReader<T>
{
    public override bool IsMissing() => value.IsMissing();

    public override T Read() => value.IsMissing() ? default! : value.Read();
}
