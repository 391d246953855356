using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>
/// The elements of a matrix, or of a vector as its one row: row-major if dense, compressed sparse rows otherwise.
/// It is a view, so a row shares its matrix's arrays.
/// </summary>
internal readonly struct Storage<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T[] _values;
    private readonly int[]? _indices;
    private readonly int[]? _starts;
    private readonly int _valueOffset;
    private readonly int _indexOffset;

    public Storage(int rows, int columns, T[] values, int[]? indices = null, int[]? starts = null)
        : this(rows, columns, values, 0, values.Length, indices, 0, starts)
    {
    }

    private Storage(int rows, int columns, T[] values, int valueOffset, int count, int[]? indices, int indexOffset, int[]? starts) =>
        (Rows, Columns, _values, _valueOffset, Count, _indices, _indexOffset, _starts) =
        (rows, columns, values, valueOffset, count, indices, indexOffset, starts);

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The number of active elements.</summary>
    public int Count { get; }

    public bool IsSparse => _indices is not null;

    public Span<T> Values => _values.AsSpan(_valueOffset, Count);

    public ReadOnlySpan<int> Indices => _indices is null ? default : _indices.AsSpan(_indexOffset, Count);

    /// <summary>Where each row starts, and then where the last ends. Empty for dense storage and for a vector's.</summary>
    public ReadOnlySpan<int> RowStarts => _starts;

    public static Storage<T> Zeros(int rows, int columns) => new(rows, columns, new T[Shapes.DenseLength(rows, columns)]);

    public int StartOf(int row) => _starts is not null ? _starts[row] : IsSparse ? row * Count : row * Columns;

    public Storage<T> Row(int row)
    {
        var start = StartOf(row);
        return new(1, Columns, _values, _valueOffset + start, StartOf(row + 1) - start, _indices, _indexOffset + start, null);
    }

    /// <summary>A part of a vector that shares its values. If the part passes the vector's end, it is sparse.</summary>
    public Storage<T> Window(int start, int size)
    {
        var end = (int)Math.Min((long)start + size, Columns);
        var (first, last) = IsSparse ? (CountBelow(Indices, start), CountBelow(Indices, end)) : (start, end);
        int[]? indices = null;
        if (IsSparse || end - start < size)
        {
            indices = new int[last - first];
            for (var position = 0; position < indices.Length; position++)
            {
                indices[position] = IndexAt(first + position) - start;
            }
        }

        return new(1, size, _values, _valueOffset + first, last - first, indices, 0, null);

        static int CountBelow(ReadOnlySpan<int> sorted, int index) => sorted.BinarySearch(index) is var at && at >= 0 ? at : ~at;
    }

    /// <summary>The column of the value at a position in one row.</summary>
    public int IndexAt(int position) => _indices is null ? position : _indices[_indexOffset + position];

    /// <summary>The position of an element in <see cref="Values"/>, or -1 if it is not active.</summary>
    public int Find(int row, int column)
    {
        var start = StartOf(row);
        return !IsSparse ? start + column : Indices[start..StartOf(row + 1)].BinarySearch(column) is >= 0 and var at ? start + at : -1;
    }

    public bool Shares(in Storage<T> other) => Values.Overlaps(other.Values);

    /// <summary>A copy of the values. The indices never change, so they are shared.</summary>
    public Storage<T> Copy() => new(Rows, Columns, Values.ToArray(), 0, Count, _indices, _indexOffset, _starts);

    public Storage<T> Scaled(T factor)
    {
        var copy = Copy();
        TensorPrimitives.Multiply(Values, factor, copy.Values);
        return copy;
    }

    public Storage<T> DenseCopy()
    {
        var dense = Zeros(Rows, Columns);
        CopyTo(dense.Values);
        return dense;
    }

    /// <summary>Writes every element, zeros included.</summary>
    public void CopyTo(Span<T> target)
    {
        var values = Values;
        if (!IsSparse)
        {
            values.CopyTo(target);
            return;
        }

        target[..(Rows * Columns)].Clear();
        for (var row = 0; row < Rows; row++)
        {
            for (int position = StartOf(row), end = StartOf(row + 1); position < end; position++)
            {
                target[(row * Columns) + IndexAt(position)] = values[position];
            }
        }
    }

    public IEnumerable<MatrixElement<T>> Elements()
    {
        for (var row = 0; row < Rows && Count > 0; row++)
        {
            var run = Row(row);
            for (var position = 0; position < run.Count; position++)
            {
                yield return new(row, run.IndexAt(position), run.Values[position]);
            }
        }
    }
}
