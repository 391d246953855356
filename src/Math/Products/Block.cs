using System.Runtime.CompilerServices;

namespace Weft.Numerics;

/// <summary>What a product does to its destination.</summary>
internal enum Update
{
    Overwrite,
    Add,
    Subtract,
}

/// <summary>An unchecked view of a matrix in pinned memory. At least one of its steps is 1.</summary>
internal readonly unsafe struct Block<T>(T* start, int rows, int columns, nint rowStep, nint columnStep = 1)
    where T : unmanaged
{
    public T* Start { get; } = start;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public nint RowStep { get; } = rowStep;

    public nint ColumnStep { get; } = columnStep;

    public Block<T> Transposed => new(Start, Columns, Rows, ColumnStep, RowStep);

    public bool HasContiguousRows => ColumnStep == 1 || Columns == 1;

    public ref T this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Start[(row * RowStep) + (column * ColumnStep)];
    }

    /// <summary>A row of a block that has contiguous rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Row(int row) => new(Start + (row * RowStep), Columns);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<T> Slice(int row, int column, int rows, int columns) =>
        new(Start + (row * RowStep) + (column * ColumnStep), rows, columns, RowStep, ColumnStep);

    /// <summary>Copies to a block that has contiguous rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(in Block<T> target)
    {
        var (columns, step) = (Columns, ColumnStep);
        for (var row = 0; row < Rows; row++)
        {
            if (step == 1)
            {
                Row(row).CopyTo(target.Row(row));
                continue;
            }

            T* from = Start + (row * RowStep), to = target.Start + (row * target.RowStep);
            for (var column = 0; column < columns; column++, from += step)
            {
                to[column] = *from;
            }
        }
    }
}
