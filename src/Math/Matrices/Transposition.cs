using System.Numerics;

namespace Weft.Numerics;

internal static class Transposition
{
    // Square tiles keep both the reads and the writes within the cache.
    private const int Tile = 16;

    public static Storage<T> Of<T>(in Storage<T> source)
        where T : unmanaged, IFloatingPointIeee754<T> => source.IsSparse ? Sparse(source) : Dense(source);

    public static bool IsSymmetric<T>(in Storage<T> square)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (square.IsSparse)
        {
            return new SparseMatrix<T>(square).Equals(new SparseMatrix<T>(Sparse(square)));
        }

        var values = square.Values;
        var size = square.Rows;
        for (var firstColumn = 0; firstColumn < size; firstColumn += Tile)
        {
            for (var row = firstColumn; row < size; row++)
            {
                for (var column = firstColumn; column < Math.Min(firstColumn + Tile, row); column++)
                {
                    if (!values[(row * size) + column].Equals(values[(column * size) + row]))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    private static Storage<T> Dense<T>(in Storage<T> source)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var (rows, columns) = (source.Rows, source.Columns);
        var result = Storage<T>.Zeros(columns, rows);
        var from = source.Values;
        var to = result.Values;
        for (int firstRow = 0, endRow; firstRow < rows && columns > 0; firstRow = endRow)
        {
            endRow = firstRow + Math.Min(Tile, rows - firstRow);
            for (var column = 0; column < columns; column++)
            {
                for (var row = firstRow; row < endRow; row++)
                {
                    to[(column * rows) + row] = from[(row * columns) + column];
                }
            }
        }

        return result;
    }

    /// <summary>A counting sort by column, which leaves each new row in ascending order.</summary>
    private static Storage<T> Sparse<T>(in Storage<T> source)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var starts = new int[Shapes.DenseLength(source.Columns + 1L, 1)];
        foreach (var column in source.Indices)
        {
            starts[column + 1]++;
        }

        for (var column = 0; column < source.Columns; column++)
        {
            starts[column + 1] += starts[column];
        }

        var (next, indices, values) = (starts[..^1], new int[source.Count], new T[source.Count]);
        for (var row = 0; row < source.Rows; row++)
        {
            for (var position = source.StartOf(row); position < source.StartOf(row + 1); position++)
            {
                var target = next[source.IndexAt(position)]++;
                (indices[target], values[target]) = (row, source.Values[position]);
            }
        }

        return new(source.Columns, source.Rows, values, indices, starts);
    }
}
