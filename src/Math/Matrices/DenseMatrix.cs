using System.Numerics;

namespace Weft.Numerics;

/// <summary>Creates dense matrices.</summary>
public static class DenseMatrix
{
    /// <summary>A matrix that holds copies of the rows, which must be of one length.</summary>
    public static DenseMatrix<T> Create<T>(ReadOnlySpan<T[]> rows)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        FromRows<T>([.. rows.ToArray().Select(row => row is null ? null! : new DenseVector<T>(new Storage<T>(1, row.Length, row)))]);

    /// <summary>A matrix that holds a copy of the values, which are in row-major order.</summary>
    public static DenseMatrix<T> Create<T>(int rows, int columns, ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T> => Shapes.DenseLength(rows, columns) == values.Length
        ? new(new Storage<T>(rows, columns, values.ToArray()))
        : throw Shapes.Mismatch("a matrix and its values", [rows, columns], [values.Length]);

    /// <summary>A matrix that holds copies of the vectors, which must be of one size.</summary>
    public static DenseMatrix<T> FromRows<T>(IReadOnlyList<NumericVector<T>> rows)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var columns = NumericMatrix<T>.CommonSize(rows);
        var matrix = new DenseMatrix<T>(rows.Count, columns);
        for (var row = 0; row < rows.Count; row++)
        {
            rows[row].CopyTo(matrix.Stored.Row(row).Values);
        }

        return matrix;
    }

    /// <summary>A square matrix with ones on its diagonal.</summary>
    public static DenseMatrix<T> Identity<T>(int size)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var identity = new DenseMatrix<T>(size, size);
        for (var i = 0; i < size; i++)
        {
            identity[i, i] = T.One;
        }

        return identity;
    }
}

/// <summary>A matrix that stores every element, in row-major order.</summary>
public sealed partial class DenseMatrix<T> : NumericMatrix<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>A matrix of zeros.</summary>
    public DenseMatrix(int rows, int columns)
        : base(Storage<T>.Zeros(rows, columns))
    {
    }

    internal DenseMatrix(Storage<T> stored)
        : base(stored)
    {
    }

    /// <summary>The elements themselves, one row after another.</summary>
    public Span<T> Values => Stored.Values;

    /// <inheritdoc cref="Add"/>
    public static DenseMatrix<T> operator +(DenseMatrix<T> left, NumericMatrix<T> right) => left.Add(right);

    /// <inheritdoc cref="Subtract"/>
    public static DenseMatrix<T> operator -(DenseMatrix<T> left, NumericMatrix<T> right) => left.Subtract(right);

    /// <summary>A copy with every sign changed.</summary>
    public static DenseMatrix<T> operator -(DenseMatrix<T> operand) => operand.Scale(T.NegativeOne);

    /// <inheritdoc cref="Scale"/>
    public static DenseMatrix<T> operator *(DenseMatrix<T> operand, T factor) => operand.Scale(factor);

    /// <inheritdoc cref="Scale"/>
    public static DenseMatrix<T> operator *(T factor, DenseMatrix<T> operand) => operand.Scale(factor);

    /// <inheritdoc/>
    public override DenseMatrix<T> Copy() => new(Stored.Copy());

    /// <inheritdoc/>
    public override DenseMatrix<T> Add(NumericMatrix<T> other) => new(Combine(other, subtracts: false));

    /// <inheritdoc/>
    public override DenseMatrix<T> Subtract(NumericMatrix<T> other) => new(Combine(other, subtracts: true));

    /// <inheritdoc/>
    public override DenseMatrix<T> Scale(T factor) => new(ScaledCopy(factor));

    /// <inheritdoc/>
    public override DenseVector<T> Row(int row) => (DenseVector<T>)base.Row(row);

    /// <inheritdoc/>
    public override DenseMatrix<T> Transpose() => (DenseMatrix<T>)base.Transpose();

    /// <inheritdoc/>
    public override DenseMatrix<T> SelectColumns(params IReadOnlyList<int> columns) => (DenseMatrix<T>)base.SelectColumns(columns);
}
