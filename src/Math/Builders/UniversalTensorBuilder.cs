namespace Weft.Numerics;

/// <summary>Builds a tensor that stores just the rows that it is given, duplicates included, with columns of any type.</summary>
public sealed class UniversalTensorBuilder : TensorBuilder
{
    private TensorColumn[] _columns;
    private int _count;

    /// <summary>A builder for the types of the dimensions and then of the value.</summary>
    public UniversalTensorBuilder(params ReadOnlySpan<TensorColumnType> columnTypes)
        : base(columnTypes.ToArray()) => _columns = EmptyColumns(0);

    /// <summary>A tensor of copies of whole columns. The rows in the builder play no part.</summary>
    /// <param name="columns">For each column an array of its type, all of one length.</param>
    /// <param name="sort">Whether to order the rows as <see cref="TensorBuilder.Build"/> does.</param>
    public TensorData BuildFrom(ReadOnlySpan<Array> columns, bool sort = true)
    {
        if (columns.Length != Types.Length)
        {
            throw Shapes.Mismatch("a builder's columns and the arrays for them", [Types.Length], [columns.Length]);
        }

        var copies = new TensorColumn[Types.Length];
        for (var column = 0; column < copies.Length; column++)
        {
            copies[column] = CopyOf(columns[column], column);
            if (copies[column].Length != copies[0].Length)
            {
                throw Shapes.Mismatch($"columns 0 and {column} of one tensor", [copies[0].Length], [copies[column].Length]);
            }
        }

        return new(sort ? Sorted(copies, copies[0].Length) : copies);
    }

    private protected override void Reset(int estimatedRows) => (_columns, _count) = (EmptyColumns(estimatedRows), 0);

    private protected override void StoreRow()
    {
        if (_count == _columns[0].Length)
        {
            _columns = _count < Array.MaxLength
                ? Resized((int)Math.Clamp(2L * _count, 4, Array.MaxLength))
                : throw new InvalidOperationException($"A tensor holds at most {Array.MaxLength} rows.");
        }

        for (var column = 0; column < _columns.Length; column++)
        {
            _columns[column].Set(_count, Row[column], 0);
        }

        _count++;
    }

    private protected override TensorData Snapshot(bool sort) => new(sort ? Sorted(_columns, _count) : Resized(_count));

    private static TensorColumn[] Sorted(TensorColumn[] columns, int count)
    {
        int[] rows = [.. Enumerable.Range(0, count)];
        rows.AsSpan().Sort((left, right) =>
        {
            for (var column = 0; column < columns.Length - 1; column++)
            {
                if (columns[column].Compare(left, right) is not 0 and var order)
                {
                    return order;
                }
            }

            return left - right;
        });
        return Array.ConvertAll(columns, column => column.Gather(rows));
    }

    private TensorColumn[] EmptyColumns(int capacity) => Array.ConvertAll(Types, type => TensorColumn.Create(type, capacity));

    private TensorColumn[] Resized(int length) => Array.ConvertAll(_columns, column => column.Resized(length));

    // The runtime lets uint[] pass for int[], so the element type is compared first.
    private TensorColumn CopyOf(Array? array, int column) =>
        (TensorColumn.TypeOf(array?.GetType().GetElementType()) == Types[column] ? array : null) switch
        {
            int[] values => TensorColumn.CopyOf<int>(values, column, Types[column]),
            long[] values => TensorColumn.CopyOf<long>(values, column, Types[column]),
            float[] values => TensorColumn.CopyOf<float>(values, column, Types[column]),
            double[] values => TensorColumn.CopyOf<double>(values, column, Types[column]),
            bool[] values => TensorColumn.CopyOf<bool>(values, column, Types[column]),
            string[] values => TensorColumn.CopyOf<string>(values, column, Types[column]),
            byte[][] values => TensorColumn.CopyOf<byte[]>(values, column, Types[column]),
            _ => throw TensorColumn.WrongType(column, Types[column], $"the elements of {array?.GetType().Name ?? "null"}"),
        };
}
