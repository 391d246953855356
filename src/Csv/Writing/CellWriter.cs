namespace Weft.Csv;

/// <summary>Turns one field into the text of its cells.</summary>
internal abstract class CellWriter<T>
{
    public abstract IEnumerable<string> Headers { get; }

    /// <summary>Adds one cell for each of <see cref="Headers"/>. <paramref name="row"/> is the row's number, for errors.</summary>
    public void Write(T? value, List<string> cells, long row)
    {
        if (value is null)
        {
            WriteMissing(cells);
        }
        else
        {
            WriteValue(value, cells, row);
        }
    }

    public virtual void WriteMissing(List<string> cells) => cells.AddRange(Headers.Select(_ => ""));

    protected abstract void WriteValue(T value, List<string> cells, long row);
}

internal sealed class NullableWriter<T>(CellWriter<T> inner) : CellWriter<T?>
    where T : struct
{
    public override IEnumerable<string> Headers => inner.Headers;

    public override void WriteMissing(List<string> cells) => inner.WriteMissing(cells);

    protected override void WriteValue(T? value, List<string> cells, long row) => inner.Write(value.GetValueOrDefault(), cells, row);
}

internal sealed class FieldWriter<TRow, TValue>(Field<TRow, TValue> source, CellWriter<TValue> inner) : CellWriter<TRow>
{
    public override IEnumerable<string> Headers => inner.Headers;

    public override void WriteMissing(List<string> cells) => inner.WriteMissing(cells);

    protected override void WriteValue(TRow value, List<string> cells, long row) => inner.Write(source.GetValue(value), cells, row);
}

internal sealed class StructWriter<T>(CellWriter<T>[] fields) : CellWriter<T>
{
    public override IEnumerable<string> Headers => fields.SelectMany(writer => writer.Headers);

    public override void WriteMissing(List<string> cells) => Array.ForEach(fields, writer => writer.WriteMissing(cells));

    protected override void WriteValue(T value, List<string> cells, long row)
    {
        foreach (var writer in fields)
        {
            writer.Write(value, cells, row);
        }
    }
}
