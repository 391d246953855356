namespace Weft.Learners;

/// <summary>Builds rows anew from their stored fields, one of which may come from another row.</summary>
internal static class ShuffledRows<TRow>
    where TRow : IStruct<TRow>
{
    public static TRow Copy(TRow row) => MixedRow.Of(TRow.Schema, row, row, field: -1);

    /// <summary>Each row, with one field taken from the row whose index is its donor.</summary>
    public static IEnumerable<TRow> Of(TRow[] rows, int field, int[] donors) => rows.Select((row, index) =>
    {
        try
        {
            return MixedRow.Of(TRow.Schema, row, rows[donors[index]], field);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw new WeftException(
                $"Row {index + 1} cannot be built with the {TRow.Schema.Fields[field].Name} of row {donors[index] + 1}. Shuffling needs a "
                + $"row type that accepts any mix of its fields' values: {error.Message}",
                error);
        }
    });
}
