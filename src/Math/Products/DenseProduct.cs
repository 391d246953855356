using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Weft.Numerics;

/// <summary>Chooses the kernel for a product, and divides the destination among threads.</summary>
internal static class DenseProduct<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // Fewer multiply-adds than this take less time than waking a thread.
    private const long WorkPerThread = 1 << 21;

    // A multiple of the width of every tile.
    private const int ColumnUnit = 64;
    private const int RowUnit = 6;

    // Below this length a call into TensorPrimitives costs more than it saves.
    private const int LongRun = 16;

    /// <summary>The width of the kernel's vectors, or 0 if it has none.</summary>
    /// <remarks>The runtime denies that 512 bits are accelerated on some processors where they still double this kernel's speed.</remarks>
    public static int VectorBits => typeof(T) != typeof(float) && typeof(T) != typeof(double) ? 0
        : Avx512F.IsSupported ? 512
        : Avx2.IsSupported ? 256
        : Vector128.IsHardwareAccelerated ? 128 : 0;

    /// <summary>Multiplies into a target that has contiguous rows and shares no element with either side.</summary>
    public static void Multiply(in Block<T> left, in Block<T> right, in Block<T> target, Update update, int threads)
    {
        if (target.Rows == 0 || target.Columns == 0)
        {
            return;
        }

        if (left.Columns == 0)
        {
            for (var row = 0; row < target.Rows && update == Update.Overwrite; row++)
            {
                target.Row(row).Clear();
            }

            return;
        }

        if ((target.Columns == 1 && TryColumn(left, right, target, update))
            || (target.Rows == 1 && TryColumn(right.Transposed, left.Transposed, target.Transposed, update)))
        {
            return;
        }

        threads = (int)Math.Min(threads, (double)target.Rows * target.Columns * left.Columns / WorkPerThread);
        if (threads > 1)
        {
            Divide(left, right, target, update, threads);
        }
        else
        {
            OnThisThread(left, right, target, update);
        }
    }

    /// <summary>A matrix times one column reads each element once, so there is nothing to gain by packing.</summary>
    private static bool TryColumn(in Block<T> matrix, in Block<T> column, in Block<T> target, Update update)
    {
        var sign = update == Update.Subtract ? T.NegativeOne : T.One;
        if (matrix.Columns >= LongRun && matrix.HasContiguousRows && column.Transposed.HasContiguousRows)
        {
            var vector = column.Transposed.Row(0);
            for (var row = 0; row < matrix.Rows; row++)
            {
                var dot = TensorPrimitives.Dot<T>(matrix.Row(row), vector);
                target[row, 0] = update == Update.Overwrite ? dot : target[row, 0] + (sign * dot);
            }

            return true;
        }

        var columns = matrix.Transposed;
        if (matrix.Rows < LongRun || !columns.HasContiguousRows || !target.Transposed.HasContiguousRows)
        {
            return false;
        }

        var sums = target.Transposed.Row(0);
        if (update == Update.Overwrite)
        {
            sums.Clear();
        }

        for (var i = 0; i < columns.Rows; i++)
        {
            TensorPrimitives.MultiplyAdd<T>(columns.Row(i), sign * column[i, 0], sums, sums);
        }

        return true;
    }

    private static void Divide(Block<T> left, Block<T> right, Block<T> target, Update update, int threads)
    {
        // Columns are divided first, since threads that share columns each pack them.
        var across = Math.Clamp(target.Columns / (2 * ColumnUnit), 1, threads);
        while (threads % across != 0 && target.Rows >= threads * RowUnit)
        {
            across--;
        }

        var down = threads / across;
        Parallel.For(0, across * down, new ParallelOptions { MaxDegreeOfParallelism = threads }, part =>
        {
            var (row, rows) = Share(target.Rows, RowUnit, part / across, down);
            var (column, columns) = Share(target.Columns, ColumnUnit, part % across, across);
            if (rows > 0 && columns > 0)
            {
                OnThisThread(
                    left.Slice(row, 0, rows, left.Columns),
                    right.Slice(0, column, right.Rows, columns),
                    target.Slice(row, column, rows, columns),
                    update);
            }
        });
    }

    private static (int First, int Count) Share(int length, int unit, int part, int parts)
    {
        var units = (length + (long)unit - 1) / unit;
        var first = units * part / parts * unit;
        return ((int)first, (int)(Math.Min(length, units * (part + 1) / parts * unit) - first));
    }

    private static void OnThisThread(in Block<T> left, in Block<T> right, in Block<T> target, Update update)
    {
        switch (VectorBits)
        {
            case 512:
                PackedProduct<T, Vector512<T>, Lanes512<T>>.Multiply(left, right, target, update);
                break;
            case 256:
                PackedProduct<T, Vector256<T>, Lanes256<T>>.Multiply(left, right, target, update);
                break;
            case 128:
                PackedProduct<T, Vector128<T>, Lanes128<T>>.Multiply(left, right, target, update);
                break;
            default:
                PackedProduct<T, T, OneLane<T>>.Multiply(left, right, target, update);
                break;
        }
    }
}
