namespace Weft;

/// <summary>The rows that a workspace holds now. Its batches share one, so moving on to other rows is a single write.</summary>
internal sealed class RowRange
{
    public long First { get; set; }

    public int Count { get; set; }
}
