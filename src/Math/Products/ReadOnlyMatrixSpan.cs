namespace Weft.Numerics;

/// <summary>
/// A row-major matrix, or its transpose, in memory that belongs to someone else: a side of a <see cref="MatrixProduct"/>.
/// </summary>
public readonly ref struct ReadOnlyMatrixSpan<T>
    where T : unmanaged
{
    private readonly int _rowStep;
    private readonly int _columnStep;

    /// <summary>A view of rows that start at the start of the values.</summary>
    /// <param name="values">The elements. Any after the last row are ignored.</param>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="rowStride">The distance from the start of one row to the next, if there are gaps between them.</param>
    public ReadOnlyMatrixSpan(ReadOnlySpan<T> values, int rows, int columns, int? rowStride = null)
        : this(rows, columns, rowStride ?? columns, 1, values[..Extent(values.Length, rows, columns, rowStride ?? columns)])
    {
    }

    private ReadOnlyMatrixSpan(int rows, int columns, int rowStep, int columnStep, ReadOnlySpan<T> values)
    {
        (RowCount, ColumnCount, _rowStep, _columnStep) = (rows, columns, rowStep, columnStep);
        Values = values;
    }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    /// <summary>The number of columns.</summary>
    public int ColumnCount { get; }

    internal ReadOnlySpan<T> Values { get; }

    /// <summary>A transposed view of the same memory.</summary>
    public ReadOnlyMatrixSpan<T> Transpose() => new(ColumnCount, RowCount, _columnStep, _rowStep, Values);

    internal unsafe Block<T> PinnedAt(T* start) => new(start, RowCount, ColumnCount, _rowStep, _columnStep);

    private static int Extent(int available, int rows, int columns, int rowStride)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        ArgumentOutOfRangeException.ThrowIfNegative(columns);
        ArgumentOutOfRangeException.ThrowIfLessThan(rowStride, columns);
        var extent = rows == 0 || columns == 0 ? 0 : ((rows - 1L) * rowStride) + columns;
        return extent <= available ? (int)extent : throw new ArgumentException(
            $"The shape [{rows}, {columns}] with a row stride of {rowStride} needs {extent} elements, but the span has {available}.");
    }
}
