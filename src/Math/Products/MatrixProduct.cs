using System.Numerics;

namespace Weft.Numerics;

/// <summary>The dense matrix product over spans. Its result is the same, bit for bit, on any number of threads.</summary>
public static class MatrixProduct
{
    /// <summary>Overwrites the destination with left · right.</summary>
    /// <param name="left">The left side.</param>
    /// <param name="right">The right side.</param>
    /// <param name="destination">The rows of the result. It must overlap neither side.</param>
    /// <param name="rowStride">The distance from the start of one row of the destination to the next, if there are gaps.</param>
    /// <param name="threads">The most threads to use; by default, one for each processor.</param>
    public static void Multiply<T>(
        ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, Span<T> destination, int? rowStride = null, int? threads = null)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        Run(left, right, destination, rowStride, Update.Overwrite, threads);

    /// <summary>Adds left · right to the destination.</summary>
    /// <inheritdoc cref="Multiply" path="/param"/>
    public static void MultiplyAdd<T>(
        ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, Span<T> destination, int? rowStride = null, int? threads = null)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        Run(left, right, destination, rowStride, Update.Add, threads);

    internal static int ThreadCount(int? threads) => threads is < 1
        ? throw new ArgumentOutOfRangeException(nameof(threads), threads, "Threads must be at least 1.")
        : threads ?? Environment.ProcessorCount;

    private static unsafe void Run<T>(
        ReadOnlyMatrixSpan<T> left, ReadOnlyMatrixSpan<T> right, Span<T> destination, int? rowStride, Update update, int? threads)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (left.ColumnCount != right.RowCount)
        {
            throw Shapes.Mismatch("a product", [left.RowCount, left.ColumnCount], [right.RowCount, right.ColumnCount]);
        }

        var target = new ReadOnlyMatrixSpan<T>(destination, left.RowCount, right.ColumnCount, rowStride);
        if (target.Values.Overlaps(left.Values) || target.Values.Overlaps(right.Values))
        {
            throw new ArgumentException("The destination overlaps a side of the product. Give it memory of its own.", nameof(destination));
        }

        fixed (T* a = left.Values, b = right.Values, c = destination)
        {
            DenseProduct<T>.Multiply(left.PinnedAt(a), right.PinnedAt(b), target.PinnedAt(c), update, ThreadCount(threads));
        }
    }
}
