using System.Numerics;

namespace Weft.Numerics;

/// <summary>Creates sparse matrices.</summary>
public static class SparseMatrix
{
    /// <summary>A matrix that holds copies of compressed sparse rows.</summary>
    /// <param name="rows">The number of rows.</param>
    /// <param name="columns">The number of columns.</param>
    /// <param name="rowStarts">Where each row starts among the values, and then where the last one ends.</param>
    /// <param name="indices">The column of each value, ascending within a row.</param>
    /// <param name="values">The active elements.</param>
    public static SparseMatrix<T> Create<T>(
        int rows, int columns, ReadOnlySpan<int> rowStarts, ReadOnlySpan<int> indices, ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        Shapes.FaultOfSparse(rows, columns, rowStarts, indices, values.Length) is { } fault
            ? throw new ArgumentException(fault, nameof(indices))
            : new(new Storage<T>(rows, columns, values.ToArray(), indices.ToArray(), rowStarts.ToArray()));

    /// <summary>A matrix of the given elements, in any order but none twice.</summary>
    public static SparseMatrix<T> Create<T>(int rows, int columns, IEnumerable<MatrixElement<T>> elements)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        var stored = SparseBuilder<T>.Of(
            rows, columns, elements.OrderBy(element => (Shapes.CheckIndex(element.Row, rows, nameof(elements)), element.Column)));
        return Shapes.FaultOfSparse(rows, columns, stored.RowStarts, stored.Indices, stored.Count) is { } fault
            ? throw new ArgumentException(fault, nameof(elements))
            : new(stored);
    }

    /// <summary>A matrix that holds copies of the active elements of the vectors, which must be of one size.</summary>
    public static SparseMatrix<T> FromRows<T>(IReadOnlyList<NumericVector<T>> rows)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var columns = NumericMatrix<T>.CommonSize(rows);
        return new(SparseBuilder<T>.Of(rows.Count, columns, rows.SelectMany(
            (vector, row) => vector.ActiveElements.Select(element => new MatrixElement<T>(row, element.Index, element.Value)))));
    }
}

/// <summary>A matrix whose rows each store a fixed set of elements. The others are zero.</summary>
public sealed partial class SparseMatrix<T> : NumericMatrix<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    internal SparseMatrix(Storage<T> stored)
        : base(stored)
    {
    }

    /// <summary>Where each row starts in <see cref="Values"/>, and then where the last one ends.</summary>
    public ReadOnlySpan<int> RowStarts => Stored.RowStarts;

    /// <summary>The column of each of <see cref="Values"/>, ascending within a row.</summary>
    public ReadOnlySpan<int> Indices => Stored.Indices;

    /// <summary>The active elements themselves, one row after another.</summary>
    public Span<T> Values => Stored.Values;

    /// <inheritdoc/>
    public override SparseMatrix<T> Copy() => new(Stored.Copy());

    /// <inheritdoc/>
    public override SparseMatrix<T> Scale(T factor) => new(ScaledCopy(factor));

    /// <inheritdoc/>
    public override SparseVector<T> Row(int row) => (SparseVector<T>)base.Row(row);

    /// <inheritdoc/>
    public override SparseMatrix<T> Transpose() => (SparseMatrix<T>)base.Transpose();

    /// <inheritdoc/>
    public override SparseMatrix<T> SelectColumns(params IReadOnlyList<int> columns) => (SparseMatrix<T>)base.SelectColumns(columns);
}
