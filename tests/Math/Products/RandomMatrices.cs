using System.Numerics;

namespace Weft.Numerics.Tests;

internal static class RandomMatrices
{
    public static DenseMatrix<T> Uniform<T>(int rows, int columns, int seed)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var random = new Random(seed);
        return Of<T>(rows, columns, (_, _) => (2 * random.NextDouble()) - 1);
    }

    public static DenseMatrix<T> Of<T>(int rows, int columns, Func<int, int, double> element)
        where T : unmanaged, IFloatingPointIeee754<T> => DenseMatrix.Create<T>(
            rows, columns, [.. Enumerable.Range(0, rows * columns).Select(i => T.CreateChecked(element(i / columns, i % columns)))]);
}
