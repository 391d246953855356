using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace Weft.Numerics;

/// <summary>Reads matrices of any kind.</summary>
public static class NumericMatrix
{
    /// <summary>The matrix that <see cref="NumericTensor{T}.ToBytes"/> wrote: dense, sparse or shrinking, as it was.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, too new, or hold something else.</exception>
    public static NumericMatrix<T> FromBytes<T>(ReadOnlySpan<byte> bytes)
        where T : unmanaged, IFloatingPointIeee754<T> => TensorFormat.ReadMatrix<T>(Envelopes.Open(bytes).Tensor);
}

/// <summary>A matrix of fixed shape: dense, sparse or shrinking. As a list, it is live views of its rows.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is a matrix first.")]
public abstract partial class NumericMatrix<T> : NumericTensor<T>, IReadOnlyList<NumericVector<T>>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int MaxShown = 20;

    private protected NumericMatrix(Storage<T> stored, Shrinkage<T>? shrinkage = null)
        : base(stored, shrinkage)
    {
    }

    /// <summary>The number of rows.</summary>
    public int RowCount => Stored.Rows;

    /// <summary>The number of columns.</summary>
    public int ColumnCount => Stored.Columns;

    /// <summary>Whether there are as many rows as columns.</summary>
    public bool IsSquare => RowCount == ColumnCount;

    /// <summary>Whether the matrix is exactly its own transpose.</summary>
    public bool IsSymmetric => IsSquare && Transposition.IsSymmetric(Stored);

    /// <summary>The stored elements, in row-major order.</summary>
    public IEnumerable<MatrixElement<T>> ActiveElements =>
        Stored.Elements().Select(element => element with { Value = element.Value * Multiplier });

    int IReadOnlyCollection<NumericVector<T>>.Count => RowCount;

    internal override bool IsMatrix => true;

    /// <summary>The element in a row and a column.</summary>
    /// <exception cref="InvalidOperationException">A sparse matrix is given a value other than zero where it stores none.</exception>
    public T this[int row, int column]
    {
        get => Get(CheckRow(row), CheckColumn(column));
        set => Set(CheckRow(row), CheckColumn(column), value);
    }

    NumericVector<T> IReadOnlyList<NumericVector<T>>.this[int index] => Row(index);

    /// <inheritdoc cref="Add"/>
    public static NumericMatrix<T> operator +(NumericMatrix<T> left, NumericMatrix<T> right) => left.Add(right);

    /// <inheritdoc cref="Subtract"/>
    public static NumericMatrix<T> operator -(NumericMatrix<T> left, NumericMatrix<T> right) => left.Subtract(right);

    /// <summary>A new matrix with every sign changed.</summary>
    public static NumericMatrix<T> operator -(NumericMatrix<T> matrix) => matrix.Scale(T.NegativeOne);

    /// <inheritdoc cref="Scale"/>
    public static NumericMatrix<T> operator *(NumericMatrix<T> matrix, T factor) => matrix.Scale(factor);

    /// <inheritdoc cref="Scale"/>
    public static NumericMatrix<T> operator *(T factor, NumericMatrix<T> matrix) => matrix.Scale(factor);

    /// <inheritdoc/>
    public abstract override NumericMatrix<T> Copy();

    /// <summary>The sum as a new matrix, which is sparse if both are.</summary>
    public virtual NumericMatrix<T> Add(NumericMatrix<T> other) => Of(Combine(other, subtracts: false));

    /// <summary>The difference as a new matrix, which is sparse if both are.</summary>
    public virtual NumericMatrix<T> Subtract(NumericMatrix<T> other) => Of(Combine(other, subtracts: true));

    /// <summary>A multiple as a new matrix, which is sparse if this is.</summary>
    public virtual NumericMatrix<T> Scale(T factor) => Of(ScaledCopy(factor));

    /// <summary>A transposed copy, which is sparse if this is.</summary>
    public virtual NumericMatrix<T> Transpose() => Of(Transposition.Of(Read()));

    /// <summary>A live view of a row: a change to either shows in both.</summary>
    public virtual NumericVector<T> Row(int row)
    {
        var stored = Stored.Row(CheckRow(row));
        return Shrinkage is null ? NumericVector<T>.Of(stored) : new ShrinkingRow<T>(stored, Shrinkage);
    }

    /// <summary>A dense copy.</summary>
    public DenseMatrix<T> ToDense() => new(DenseCopy());

    /// <summary>A sparse copy without the elements whose magnitude is 1e-12 or less.</summary>
    public SparseMatrix<T> Sparsify() => Sparsify(T.CreateTruncating(1e-12));

    /// <summary>A sparse copy without the elements whose magnitude is the tolerance or less. NaN is kept.</summary>
    public SparseMatrix<T> Sparsify(T tolerance) => new(SparseCopy(tolerance));

    /// <summary>A copy of every row, implicit zeros included.</summary>
    public T[][] ToArray() => [.. this.Select(row => row.ToArray())];

    /// <summary>Live views of the rows.</summary>
    public IEnumerator<NumericVector<T>> GetEnumerator() => Enumerable.Range(0, RowCount).Select(Row).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The shape, and the first rows, one to a line.</summary>
    public override string ToString() =>
        $"{RowCount} × {ColumnCount}{string.Concat(this.Take(MaxShown).Select(row => $"\n{row}"))}{(RowCount > MaxShown ? "\n…" : "")}";

    internal static NumericMatrix<T> Of(Storage<T> stored) => stored.IsSparse ? new SparseMatrix<T>(stored) : new DenseMatrix<T>(stored);

    internal static int CommonSize(IReadOnlyList<NumericVector<T>> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var size = (rows as NumericMatrix<T>)?.ColumnCount;
        foreach (var (index, row) in rows.Index())
        {
            size ??= row?.Size;
            if ((row ?? throw new ArgumentNullException(nameof(rows), $"Row {index} is null.")).Size != size)
            {
                throw Shapes.Mismatch($"one matrix: they are those of rows 0 and {index}", rows[0].Shape, row.Shape);
            }
        }

        return size ?? 0;
    }

    private int CheckRow(int row) => Shapes.CheckIndex(row, RowCount, nameof(row));

    private int CheckColumn(int column) => Shapes.CheckIndex(column, ColumnCount, nameof(column));
}
