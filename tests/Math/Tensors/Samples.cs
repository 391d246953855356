using System.Numerics;

namespace Weft.Numerics.Tests.Tensors;

public enum Kind
{
    Dense,
    Sparse,
    Shrinking,
}

/// <summary>Seeded tensors of each kind. Their values are small multiples of a quarter, so naive arithmetic on them is exact.</summary>
internal sealed class Samples<T>(int seed)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly Random _random = new(seed);

    public static T N(double value) => T.CreateChecked(value);

    public static double[] Values(NumericVector<T> vector) =>
        [.. Enumerable.Range(0, vector.Size).Select(i => double.CreateChecked(vector[i]))];

    public static double[][] Values(NumericMatrix<T> matrix) => [.. Enumerable.Range(0, matrix.RowCount).Select(
        i => Enumerable.Range(0, matrix.ColumnCount).Select(j => double.CreateChecked(matrix[i, j])).ToArray())];

    public static bool[] Active(NumericVector<T> vector)
    {
        var active = new bool[vector.Size];
        foreach (var (index, _) in vector.ActiveElements)
        {
            active[index] = true;
        }

        return active;
    }

    public int[] Indices(int count, int below) => [.. Enumerable.Range(0, count).Select(_ => _random.Next(below))];

    /// <summary>Every other vector is a row of a matrix, and so starts in the middle of its arrays.</summary>
    public NumericVector<T> Vector(Kind kind, int size)
    {
        var row = Matrix(kind, 3, size).Row(1);
        if (_random.Next(2) == 0)
        {
            return row;
        }

        return kind == Kind.Shrinking ? Pending(new ShrinkingVector<T>(row, ShrinkingRule.Constant(0))) : row.Copy();
    }

    public NumericMatrix<T> Matrix(Kind kind, int rows, int columns)
    {
        var cells = from row in Enumerable.Range(0, rows)
                    from column in Enumerable.Range(0, columns)
                    select new MatrixElement<T>(row, column, N(_random.Next(-8, 9) / 2.0));
        var sparse = SparseMatrix.Create(rows, columns, cells.Where(_ => kind != Kind.Sparse || _random.Next(3) == 0).Reverse());
        return kind switch
        {
            Kind.Sparse => sparse,
            Kind.Dense => sparse.ToDense(),
            _ => Pending(new ShrinkingMatrix<T>(sparse, ShrinkingRule.Constant(0))),
        };
    }

    private static TTensor Pending<TTensor>(TTensor tensor)
        where TTensor : NumericTensor<T>
    {
        tensor.ScaleInPlace(N(-0.5));
        return tensor;
    }
}
