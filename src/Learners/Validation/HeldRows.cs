namespace Weft.Learners;

internal static class HeldRows
{
    /// <summary>Reads a source into memory, for work that goes over it many times.</summary>
    public static TRow[] Read<TRow>(IEnumerable<TRow> rows, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return [.. rows.Select((row, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return row ?? throw new WeftException($"Row {index + 1} is null. Leave it out, or give a row whose fields are missing.");
        })];
    }
}
