namespace Weft.Numerics;

/// <summary>Checks sizes and indices, and words the errors.</summary>
internal static class Shapes
{
    public static string Format<TSize>(IEnumerable<TSize> shape) => $"[{string.Join(", ", shape)}]";

    public static int DenseLength(long rows, long columns) => rows < 0 || columns < 0
        ? throw new ArgumentOutOfRangeException(nameof(rows), $"The shape [{rows}, {columns}] has a negative size.")
        : rows * columns <= Array.MaxLength ? (int)(rows * columns)
        : throw new ArgumentOutOfRangeException(
            nameof(rows), $"The shape [{rows}, {columns}] has more elements than the {Array.MaxLength} that can be stored.");

    public static ArgumentException Mismatch(string operation, IEnumerable<int> left, IEnumerable<int> right) =>
        new($"The shapes {Format(left)} and {Format(right)} do not fit {operation}.");

    public static int CheckIndex(int index, int count, string name) =>
        (uint)index < (uint)count ? index : throw Outside(index, count, name);

    /// <summary>What is wrong with the structure of sparse rows, if anything.</summary>
    public static string? FaultOfSparse(int rows, int columns, ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, int valueCount)
    {
        if (rows < 0 || columns < 0)
        {
            return $"The shape [{rows}, {columns}] has a negative size.";
        }

        if (indices.Length != valueCount)
        {
            return $"There are {indices.Length} indices but {valueCount} values.";
        }

        if (starts.Length != rows + 1L || starts[0] != 0 || starts[^1] != valueCount)
        {
            return $"{rows} rows need {rows + 1L} starts, from 0 to the {valueCount} values.";
        }

        for (var row = 0; row < rows; row++)
        {
            if (starts[row + 1] < starts[row] || starts[row + 1] > valueCount)
            {
                return $"Row {row} cannot run from {starts[row]} to {starts[row + 1]}.";
            }

            var previous = -1;
            foreach (var index in indices[starts[row]..starts[row + 1]])
            {
                if (index <= previous || index >= columns)
                {
                    return $"Index {index}{(rows == 1 ? "" : $" of row {row}")} is repeated, out of order or outside a size of {columns}.";
                }

                previous = index;
            }
        }

        return null;
    }

    private static ArgumentOutOfRangeException Outside(int index, int count, string name) =>
        new(name, index, $"It must be 0 or more, and below {count}.");
}
