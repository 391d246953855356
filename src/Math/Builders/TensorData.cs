using System.Collections;

namespace Weft.Numerics;

/// <summary>An immutable tensor as rows, each of its dimensions and then a value. A <see cref="TensorBuilder"/> makes one.</summary>
/// <remarks>Enumerating gives a new cursor for each row. One from <see cref="GetCursor"/> visits them all without allocating.</remarks>
public sealed class TensorData : IEnumerable<TensorCursor>, IEquatable<TensorData>
{
    // A dense tensor works its indices out, and stores the value column alone.
    private readonly int[] _strides = [];

    internal TensorData(TensorColumn[] columns) => (StoredColumns, Types) = (columns, Array.ConvertAll(columns, column => column.Type));

    internal TensorData(int[] shape, TensorColumn values)
    {
        (StoredColumns, Types, Shape) = ([values], DenseTypes(shape.Length, values.Type), Array.AsReadOnly(shape));
        _strides = new int[shape.Length];
        for (int dimension = shape.Length - 1, stride = 1; dimension >= 0; stride *= shape[dimension--])
        {
            _strides[dimension] = stride;
        }
    }

    /// <summary>The type of each dimension, and then of the value.</summary>
    public IReadOnlyList<TensorColumnType> ColumnTypes => field ??= Array.AsReadOnly(Types);

    /// <summary>The number of dimensions, plus one for the value.</summary>
    public int ColumnCount => Types.Length;

    /// <summary>The number of rows. A dense tensor has one for each cell.</summary>
    public int RowCount => StoredColumns[0].Length;

    /// <summary>Whether there are no rows.</summary>
    public bool IsEmpty => RowCount == 0;

    /// <summary>The size of each dimension of a dense tensor, or null for a universal one.</summary>
    public IReadOnlyList<int>? Shape { get; }

    internal TensorColumnType[] Types { get; }

    internal TensorColumn[] StoredColumns { get; }

    /// <summary>The tensor that <see cref="ToBytes"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, too new, or hold something else.</exception>
    public static TensorData FromBytes(ReadOnlySpan<byte> bytes) => TensorDataFormat.Read(Envelopes.Open(bytes).TensorData);

    /// <summary>The tensor as versioned protobuf.</summary>
    /// <exception cref="InvalidOperationException">A string holds half a surrogate pair, or the result would pass 2 GB.</exception>
    public byte[] ToBytes() => Envelopes.Seal(new() { TensorData = TensorDataFormat.Write(this) });

    /// <summary>A new cursor on the first row.</summary>
    public TensorCursor GetCursor() => new(this, 0);

    /// <inheritdoc/>
    public IEnumerator<TensorCursor> GetEnumerator() => Enumerable.Range(0, RowCount).Select(row => new TensorCursor(this, row))
        .GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Whether the types, the shape or lack of one, and the rows in order are the same. NaN equals NaN.</summary>
    public bool Equals(TensorData? other) => other is not null
        && Types.SequenceEqual(other.Types)
        && (Shape is null ? other.Shape is null : other.Shape is not null && Shape.SequenceEqual(other.Shape))
        && StoredColumns.Zip(other.StoredColumns).All(pair => pair.First.HasSameValues(pair.Second));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as TensorData);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        StoredColumns.Aggregate(Types.Aggregate(RowCount, HashCode.Combine), (hash, column) => HashCode.Combine(hash, column.Hash()));

    /// <summary>The types and the size, such as <c>(String, Single) × 3</c>.</summary>
    public override string ToString() => $"({string.Join(", ", Types)}) × {(Shape is null ? $"{RowCount}" : Shapes.Format(Shape))}";

    internal static TensorColumnType[] DenseTypes(int rank, TensorColumnType valueType) =>
        [.. Enumerable.Repeat(TensorColumnType.Int32, rank), valueType];

    /// <summary>The number of cells, or null if a size is negative or the sizes other than 0 are too large together.</summary>
    internal static int? CellCount(int[] shape)
    {
        var product = 1L;
        foreach (var size in shape)
        {
            product *= Math.Max(size, 1);
            if (size < 0 || product > Array.MaxLength)
            {
                return null;
            }
        }

        return shape.Contains(0) ? 0 : (int)product;
    }

    internal bool IsStored(int column) => column >= _strides.Length;

    internal TensorColumn Column(int column) => StoredColumns[column - _strides.Length];

    internal int DenseIndex(int row, int column) => row / _strides[column] % Shape![column];
}
