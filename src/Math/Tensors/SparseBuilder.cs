using System.Numerics;

namespace Weft.Numerics;

/// <summary>Gathers sparse storage from elements that come in row-major order.</summary>
internal sealed class SparseBuilder<T>(int rows, int columns)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly int[] _starts = new int[Shapes.DenseLength(rows + 1L, 1)];
    private readonly List<int> _indices = [];
    private readonly List<T> _values = [];

    public static Storage<T> Of(int rows, int columns, IEnumerable<MatrixElement<T>> elements)
    {
        var builder = new SparseBuilder<T>(rows, columns);
        foreach (var (row, column, value) in elements)
        {
            builder.Add(row, column, value);
        }

        return builder.Build();
    }

    public void Add(int row, int column, T value)
    {
        _indices.Add(column);
        _values.Add(value);
        _starts[row + 1]++;
    }

    public Storage<T> Build()
    {
        for (var row = 0; row < rows; row++)
        {
            _starts[row + 1] += _starts[row];
        }

        return new(rows, columns, [.. _values], [.. _indices], _starts);
    }
}
