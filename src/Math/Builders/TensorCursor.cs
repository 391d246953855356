namespace Weft.Numerics;

/// <summary>A position among the rows of <see cref="TensorData"/>. Each getter reads columns of its own type only.</summary>
public sealed class TensorCursor
{
    private int _row;

    internal TensorCursor(TensorData data, int row) => (Data, _row) = (data, row);

    /// <summary>The tensor that is read.</summary>
    public TensorData Data { get; }

    /// <summary>Whether the cursor is on a row, and not past the last.</summary>
    public bool IsValid => _row < Data.RowCount;

    internal int CheckedRow => IsValid ? _row : throw new InvalidOperationException(
        $"The cursor is past the end of the tensor's {Data.RowCount} rows. Check IsValid before reading.");

    /// <summary>Goes back to the first row.</summary>
    public void Start() => _row = 0;

    /// <summary>Goes to the next row, or past the last.</summary>
    public void Next() => _row = Math.Min(_row + 1, Data.RowCount);

    /// <summary>A cursor on the same row that moves on its own.</summary>
    public TensorCursor Copy() => new(Data, _row);

    /// <summary>Reads a column of type <see cref="TensorColumnType.Int32"/>.</summary>
    public int GetInt32(int column)
    {
        TensorColumn.Expect(Data.Types, column, TensorColumnType.Int32);
        return Data.IsStored(column) ? ((TensorColumn<int>)Data.Column(column)).Values[CheckedRow] : Data.DenseIndex(CheckedRow, column);
    }

    /// <summary>Reads a column of type <see cref="TensorColumnType.Int64"/>.</summary>
    public long GetInt64(int column) => Get<long>(column, TensorColumnType.Int64);

    /// <summary>Reads a column of type <see cref="TensorColumnType.Single"/>.</summary>
    public float GetSingle(int column) => Get<float>(column, TensorColumnType.Single);

    /// <summary>Reads a column of type <see cref="TensorColumnType.Double"/>.</summary>
    public double GetDouble(int column) => Get<double>(column, TensorColumnType.Double);

    /// <summary>Reads a column of type <see cref="TensorColumnType.Boolean"/>.</summary>
    public bool GetBoolean(int column) => Get<bool>(column, TensorColumnType.Boolean);

    /// <summary>Reads a column of type <see cref="TensorColumnType.String"/>.</summary>
    public string GetString(int column) => Get<string>(column, TensorColumnType.String);

    /// <summary>Reads a column of type <see cref="TensorColumnType.Bytes"/> without copying it.</summary>
    public ReadOnlySpan<byte> GetBytes(int column) => Get<byte[]>(column, TensorColumnType.Bytes);

    /// <summary>Reads a column of any type, boxed. Bytes come as a new array.</summary>
    public object GetValue(int column) => Data.IsStored(Shapes.CheckIndex(column, Data.ColumnCount, nameof(column)))
        ? Data.Column(column).Box(CheckedRow)
        : GetInt32(column);

    private T Get<T>(int column, TensorColumnType type)
    {
        TensorColumn.Expect(Data.Types, column, type);
        return ((TensorColumn<T>)Data.Column(column)).Values[CheckedRow];
    }
}
