namespace Weft.Numerics;

/// <summary>Builds <see cref="TensorData"/> row by row: set every column, <see cref="Append"/>, and at last <see cref="Build"/>.</summary>
/// <remarks>The columns are the dimensions and then the value. A builder is for one thread at a time.</remarks>
public abstract class TensorBuilder
{
    private readonly bool[] _isSet;

    private protected TensorBuilder(TensorColumnType[] types)
    {
        if (types.Length is 0 or > TensorColumn.MaxColumns)
        {
            throw new ArgumentException($"A tensor has from 1 to {TensorColumn.MaxColumns} columns, not {types.Length}.");
        }

        (Types, ColumnTypes, _isSet) = (types, Array.AsReadOnly(types), new bool[types.Length]);
        Row = Array.ConvertAll(types, type => TensorColumn.Create(type, 1));
    }

    /// <summary>The type of each dimension, and then of the value.</summary>
    public IReadOnlyList<TensorColumnType> ColumnTypes { get; }

    private protected TensorColumnType[] Types { get; }

    /// <summary>The row that is being written, as columns of one value.</summary>
    private protected TensorColumn[] Row { get; }

    /// <summary>Forgets every row, so that the builder can be used again. A new builder is started already.</summary>
    /// <param name="estimatedRows">How many rows to make room for. There may be more or fewer.</param>
    public TensorBuilder Start(int estimatedRows = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(estimatedRows);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(estimatedRows, Array.MaxLength);
        Reset(estimatedRows);
        Array.Clear(_isSet);
        return this;
    }

    /// <summary>Sets a column of type <see cref="TensorColumnType.Int32"/> in the current row.</summary>
    public TensorBuilder SetInt32(int column, int value) => Set(column, TensorColumnType.Int32, value);

    /// <summary>Sets a column of type <see cref="TensorColumnType.Int64"/> in the current row.</summary>
    public TensorBuilder SetInt64(int column, long value) => Set(column, TensorColumnType.Int64, value);

    /// <summary>Sets a column of type <see cref="TensorColumnType.Single"/> in the current row.</summary>
    public TensorBuilder SetSingle(int column, float value) => Set(column, TensorColumnType.Single, value);

    /// <summary>Sets a column of type <see cref="TensorColumnType.Double"/> in the current row.</summary>
    public TensorBuilder SetDouble(int column, double value) => Set(column, TensorColumnType.Double, value);

    /// <summary>Sets a column of type <see cref="TensorColumnType.Boolean"/> in the current row.</summary>
    public TensorBuilder SetBoolean(int column, bool value) => Set(column, TensorColumnType.Boolean, value);

    /// <summary>Sets a column of type <see cref="TensorColumnType.String"/> in the current row.</summary>
    public TensorBuilder SetString(int column, string value) => Set(column, TensorColumnType.String, value
        ?? throw new ArgumentNullException(nameof(value), $"Column {column} (String) cannot be null. Give an empty string."));

    /// <summary>Sets a column of type <see cref="TensorColumnType.Bytes"/> in the current row to a copy of the bytes.</summary>
    public TensorBuilder SetBytes(int column, ReadOnlySpan<byte> value) => Set(column, TensorColumnType.Bytes, value.ToArray());

    /// <summary>Sets a column of any type in the current row. The value must be of exactly that type.</summary>
    public TensorBuilder SetValue(int column, object value) => value switch
    {
        int number => SetInt32(column, number),
        long number => SetInt64(column, number),
        float number => SetSingle(column, number),
        double number => SetDouble(column, number),
        bool flag => SetBoolean(column, flag),
        string text => SetString(column, text),
        byte[] bytes => SetBytes(column, bytes),
        _ => throw TensorColumn.WrongType(
            column, Types[Shapes.CheckIndex(column, Types.Length, nameof(column))], value?.GetType().Name ?? "null"),
    };

    /// <summary>Copies one column of a cursor's row to a column of the same type in the current row.</summary>
    public TensorBuilder CopyColumn(TensorCursor source, int sourceColumn, int destinationColumn)
    {
        ArgumentNullException.ThrowIfNull(source);
        var from = source.Data.Types[Shapes.CheckIndex(sourceColumn, source.Data.ColumnCount, nameof(sourceColumn))];
        var to = Types[Shapes.CheckIndex(destinationColumn, Types.Length, nameof(destinationColumn))];
        if (from != to)
        {
            throw new ArgumentException($"Column {destinationColumn} holds {to}, but column {sourceColumn} of the source holds {from}.");
        }

        if (from == TensorColumnType.Int32)
        {
            // The source may be dense, and then does not store its indices.
            return SetInt32(destinationColumn, source.GetInt32(sourceColumn));
        }

        Row[destinationColumn].Set(0, source.Data.Column(sourceColumn), source.CheckedRow);
        _isSet[destinationColumn] = true;
        return this;
    }

    /// <summary>Copies the first columns of a cursor's row to the same positions.</summary>
    public TensorBuilder CopyLeftColumns(TensorCursor source, int count)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Math.Min(Types.Length, source.Data.ColumnCount));
        for (var column = 0; column < count; column++)
        {
            CopyColumn(source, column, column);
        }

        return this;
    }

    /// <summary>Copies the listed columns of a cursor's row, each to the position that it has there.</summary>
    public TensorBuilder CopyColumns(TensorCursor source, ReadOnlySpan<int> columns) => Copy(source, null, columns, null, gathers: false);

    /// <summary>Joins two rows end to end, and copies the listed columns, each to the position that it has in the joined row.</summary>
    /// <param name="left">The start of the joined row.</param>
    /// <param name="right">The rest of it.</param>
    /// <param name="columns">Positions in the joined row.</param>
    /// <param name="leftCount">How many of the left row's columns the joined row begins with: all, unless given.</param>
    public TensorBuilder CopyColumns(TensorCursor left, TensorCursor right, ReadOnlySpan<int> columns, int? leftCount = null) =>
        Copy(left, right ?? throw new ArgumentNullException(nameof(right)), columns, leftCount, gathers: false);

    /// <summary>Sets each column i to column <c>columns[i]</c> of a cursor's row, which drops, repeats or reorders them.</summary>
    public TensorBuilder GatherColumns(TensorCursor source, ReadOnlySpan<int> columns) => Copy(source, null, columns, null, gathers: true);

    /// <summary>Joins two rows end to end, and sets each column i to column <c>columns[i]</c> of the joined row.</summary>
    /// <inheritdoc cref="CopyColumns(TensorCursor, TensorCursor, ReadOnlySpan{int}, int?)"/>
    public TensorBuilder GatherColumns(TensorCursor left, TensorCursor right, ReadOnlySpan<int> columns, int? leftCount = null) =>
        Copy(left, right ?? throw new ArgumentNullException(nameof(right)), columns, leftCount, gathers: true);

    /// <summary>Finishes the current row, every column of which must have been set.</summary>
    public TensorBuilder Append()
    {
        if (Array.IndexOf(_isSet, false) is >= 0 and var column)
        {
            throw new InvalidOperationException($"Column {column} ({Types[column]}) has no value in this row. Set it before Append.");
        }

        StoreRow();
        Array.Clear(_isSet);
        return this;
    }

    /// <summary>A copy of the rows so far. The builder keeps them until <see cref="Start"/>.</summary>
    /// <param name="sort">Whether to order the rows by their dimensions, left to right. Ties stay in the order of appending.</param>
    public TensorData Build(bool sort = true) => Array.IndexOf(_isSet, true) is >= 0 and var column
        ? throw new InvalidOperationException($"Column {column} ({Types[column]}) is set in an unfinished row. Call Append before Build.")
        : Snapshot(sort);

    private protected abstract void Reset(int estimatedRows);

    private protected abstract void StoreRow();

    private protected abstract TensorData Snapshot(bool sort);

    private TensorBuilder Set<T>(int column, TensorColumnType type, T value)
    {
        TensorColumn.Expect(Types, column, type);
        ((TensorColumn<T>)Row[column]).Values[0] = value;
        _isSet[column] = true;
        return this;
    }

    private TensorBuilder Copy(TensorCursor source, TensorCursor? right, ReadOnlySpan<int> columns, int? leftCount, bool gathers)
    {
        ArgumentNullException.ThrowIfNull(source);
        var split = Shapes.CheckIndex(leftCount ?? source.Data.ColumnCount, source.Data.ColumnCount + 1, nameof(leftCount));
        for (var i = 0; i < columns.Length; i++)
        {
            var column = Shapes.CheckIndex(columns[i], split + (right?.Data.ColumnCount ?? 0), nameof(columns));
            var (cursor, sourceColumn) = column < split ? (source, column) : (right!, column - split);
            CopyColumn(cursor, sourceColumn, gathers ? i : column);
        }

        return this;
    }
}
