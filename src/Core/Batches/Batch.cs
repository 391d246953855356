namespace Weft;

/// <summary>A run of rows as a step sees it: one column for each input.</summary>
/// <remarks>A transformer's batch is reused for later rows, so nothing read from it may be kept except the values themselves.</remarks>
public sealed class Batch
{
    internal Batch(Column[] columns, RowRange rows)
    {
        Columns = columns;
        Rows = rows;
    }

    /// <summary>The number of rows.</summary>
    public int Count => Rows.Count;

    /// <summary>The index of the first row in the whole data, from 0.</summary>
    public long FirstRow => Rows.First;

    /// <summary>The number of inputs.</summary>
    public int InputCount => Columns.Length;

    internal Column[] Columns { get; }

    internal RowRange Rows { get; }

    /// <summary>The values of one input.</summary>
    public ReadOnlySpan<T> Values<T>(int input) => new((T[])Columns[input].Values, 0, Rows.Count);

    /// <summary>The features of one input, without the copy for each row that <see cref="Values{T}"/> would make.</summary>
    public FeatureBlock Features(int input) => ((FeatureColumn)Columns[input]).Block;

    internal Batch CopyRow(int row) =>
        new([.. Columns.Select(column => column.Copy(row, 1))], new RowRange { First = FirstRow + row, Count = 1 });
}
