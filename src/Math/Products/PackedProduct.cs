using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Weft.Numerics;

/// <summary>
/// One thread's product. A block of the right side is packed to stay in the second-level cache, and six rows of the left side at a
/// time, which stay in the first, sweep across it.
/// </summary>
internal static unsafe class PackedProduct<T, TVector, TLanes>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TVector : struct
    where TLanes : struct, ILanes<TVector, T>
{
    private const int TileRows = Tile<T, TVector, TLanes>.Rows;
    private const int BlockDepth = 256;
    private const int BlockRows = 16 * TileRows;
    private const int CacheLine = 64;

    // With so few rows, the right side is not read often enough to repay packing it.
    private const int FewRows = 2 * TileRows;

    private static int TileColumns => TLanes.TileVectors * TLanes.Count;

    // 512 KB with AVX-512, whose processors have 1 MB of second-level cache or more, and half of that otherwise.
    private static int BlockColumns => (TLanes.Count * sizeof(T) == 64 ? 2048 : 1024) / sizeof(T);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(in Block<T> left, in Block<T> right, in Block<T> target, Update update)
    {
        var maxDepth = Math.Min(BlockDepth, left.Columns);
        var rightLength = maxDepth * (Math.Min(BlockColumns, target.Columns) + TileColumns);
        var buffer = ArrayPool<T>.Shared.Rent(CacheLine + (TileRows * TileColumns) + rightLength + (maxDepth * BlockRows));
        fixed (T* start = buffer)
        {
            var spare = (T*)(((nint)start + CacheLine - 1) & -CacheLine);
            var packedRight = spare + (TileRows * TileColumns);
            for (int column = 0, columns; column < target.Columns; column += columns)
            {
                columns = Math.Min(BlockColumns, target.Columns - column);
                for (int first = 0, depth; first < left.Columns; first += depth)
                {
                    depth = Math.Min(BlockDepth, left.Columns - first);
                    MultiplyBlock(
                        left.Slice(0, first, left.Rows, depth),
                        right.Slice(first, column, depth, columns),
                        target.Slice(0, column, target.Rows, columns),
                        first > 0 && update == Update.Overwrite ? Update.Add : update,
                        packedRight + rightLength,
                        packedRight,
                        spare);
                }
            }
        }

        ArrayPool<T>.Shared.Return(buffer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyBlock(
        in Block<T> left, in Block<T> right, in Block<T> target, Update update, T* packedLeft, T* packedRight, T* spare)
    {
        var depth = left.Columns;
        var firstPacked = left.Rows <= FewRows && right.ColumnStep == 1 ? right.Columns / TileColumns * TileColumns : 0;
        PackRight(right.Slice(0, firstPacked, depth, right.Columns - firstPacked), packedRight);

        // Contiguous rows are read as fast where they lie.
        var packsLeft = left.ColumnStep != 1;
        for (int row = 0, rows; row < left.Rows; row += rows)
        {
            rows = Math.Min(TileRows, left.Rows - row);
            if (packsLeft && row % BlockRows == 0)
            {
                PackLeft(left.Slice(row, 0, Math.Min(BlockRows, left.Rows - row), depth), packedLeft);
            }

            var strip = packsLeft ? new(packedLeft + (row % BlockRows * depth), rows, depth, 1, TileRows) : left.Slice(row, 0, rows, depth);
            for (var column = 0; column < right.Columns; column += TileColumns)
            {
                var columns = Math.Min(TileColumns, right.Columns - column);
                var panel = column < firstPacked
                    ? right.Slice(0, column, depth, columns)
                    : new(packedRight + ((column - firstPacked) * depth), depth, columns, Padded(columns));
                Tile<T, TVector, TLanes>.Multiply(strip, panel, target.Slice(row, column, rows, columns), update, spare);
            }
        }
    }

    private static int Padded(int columns) => (columns + TLanes.Count - 1) / TLanes.Count * TLanes.Count;

    /// <summary>Lays out panels as wide as a tile, one after another, the last padded with zeros to whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackRight(Block<T> source, T* packed)
    {
        var depth = source.Rows;
        var whole = source.ColumnStep == 1 ? source.Columns / TileColumns * TileColumns : 0;
        for (var row = 0; row < depth; row++)
        {
            T* from = source.Start + (row * source.RowStep), to = packed + (row * TileColumns);
            for (var column = 0; column < whole; column += TileColumns, to += depth * TileColumns)
            {
                Unsafe.CopyBlockUnaligned(to, from + column, (uint)(TileColumns * sizeof(T)));
            }
        }

        for (var column = whole; column < source.Columns; column += TileColumns)
        {
            var columns = Math.Min(TileColumns, source.Columns - column);
            var width = Padded(columns);
            if (width != columns)
            {
                new Span<T>(packed + (column * depth), depth * width).Clear();
            }

            // A few columns at a time: the rows of a transposed source may all compete for one set of the cache.
            for (var part = 0; part < columns; part += 8)
            {
                var count = Math.Min(8, columns - part);
                source.Slice(0, column + part, depth, count).CopyTo(new(packed + (column * depth) + part, depth, count, width));
            }
        }
    }

    /// <summary>Lays out strips of six rows, column by column, from a source whose columns are contiguous.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PackLeft(Block<T> source, T* packed)
    {
        for (var column = 0; column < source.Columns; column++)
        {
            T* from = source.Start + (column * source.ColumnStep), to = packed + (column * TileRows);
            var row = 0;
            for (; row + TileRows <= source.Rows; row += TileRows, to += TileRows * source.Columns)
            {
                Unsafe.CopyBlockUnaligned(to, from + row, (uint)(TileRows * sizeof(T)));
            }

            for (; row < source.Rows; row++)
            {
                *to++ = from[row];
            }
        }
    }
}
