namespace Weft.Learners;

/// <summary>Builds rows anew from their stored fields, one of which may come from another row.</summary>
internal static class ShuffledRows<TRow>
    where TRow : IStruct<TRow>
{
    public static TRow Copy(TRow row) => Build(row, row, field: -1);

    /// <summary>Each row, with one field taken from the row whose index is its donor.</summary>
    public static IEnumerable<TRow> Of(TRow[] rows, int field, int[] donors) => rows.Select((row, index) =>
    {
        try
        {
            return Build(row, rows[donors[index]], field);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw new WeftException(
                $"Row {index + 1} cannot be built with the {TRow.Schema.Fields[field].Name} of row {donors[index] + 1}. Shuffling needs a "
                + $"row type that accepts any mix of its fields' values: {error.Message}",
                error);
        }
    });

    private static TRow Build(TRow row, TRow donor, int field)
    {
        var reader = new Reader(TRow.Schema.Fields, row, donor, field);
        return TRow.Schema.Read(ref reader);
    }

    private struct Reader(IReadOnlyList<Field<TRow>> fields, TRow row, TRow donor, int donated) : IFieldReader
    {
        private int _field = -1;

        public int NextField()
        {
            do
            {
                _field++;
            }
            while (_field < fields.Count && fields[_field].Traits.HasFlag(FieldTraits.Computed));
            return _field < fields.Count ? _field : -1;
        }

        public readonly TValue Read<TValue>() => ((Field<TRow, TValue>)fields[_field]).GetValue(_field == donated ? donor : row);
    }
}
