namespace Weft.Numerics;

/// <summary>Builds a tensor of fixed shape that has a value in every cell, and so is always in row-major order.</summary>
/// <remarks>Each dimension is an Int32 column. The last write to a cell wins, and an unwritten one is zero, false or empty.</remarks>
public sealed class DenseTensorBuilder : TensorBuilder
{
    /// <summary>The size of a dimension that <see cref="BuildFrom"/> works out from the number of values.</summary>
    public const int UnknownSize = -1;

    private readonly int[] _shape;
    private readonly int _unknown;
    private readonly int _knownCells;
    private TensorColumn? _values;

    /// <summary>A builder for a shape, which is empty for a scalar. With an <see cref="UnknownSize"/> it builds in bulk only.</summary>
    public DenseTensorBuilder(TensorColumnType valueType, params ReadOnlySpan<int> shape)
        : base(TensorData.DenseTypes(shape.Length, valueType))
    {
        (_shape, _unknown) = (shape.ToArray(), shape.IndexOf(UnknownSize));
        Shape = Array.AsReadOnly(_shape);
        _knownCells = TensorData.CellCount(ShapeWith(1)) ?? throw new ArgumentOutOfRangeException(
            nameof(shape), $"The shape {Shapes.Format(_shape)} has a negative size, two unknown ones, or over {Array.MaxLength} cells.");
        if (_unknown >= 0 && _knownCells == 0)
        {
            throw new ArgumentException($"The unknown size in {Shapes.Format(_shape)} cannot be worked out beside a 0.", nameof(shape));
        }
    }

    /// <summary>The size of each dimension.</summary>
    public IReadOnlyList<int> Shape { get; }

    private TensorColumn Values => _values ??= _unknown < 0
        ? TensorColumn.Create(Types[^1], _knownCells)
        : throw new InvalidOperationException($"The shape {Shapes.Format(_shape)} has an unknown size. Give it, or use BuildFrom.");

    /// <summary>A tensor of a copy of all its values, in row-major order. The rows in the builder play no part.</summary>
    /// <typeparam name="T">The value column's type: int, long, float, double, bool, string or an array of bytes.</typeparam>
    public TensorData BuildFrom<T>(ReadOnlySpan<T> values)
    {
        var shape = ShapeWith(_unknown < 0 ? 0 : values.Length / _knownCells);
        return TensorData.CellCount(shape) == values.Length
            ? new(shape, TensorColumn.CopyOf(values, _shape.Length, Types[^1]))
            : throw Shapes.Mismatch("a tensor and its values", _shape, [values.Length]);
    }

    private protected override void Reset(int estimatedRows) => _values = null;

    private protected override void StoreRow()
    {
        var (values, cell) = (Values, 0);
        for (var column = 0; column < _shape.Length; column++)
        {
            var index = ((TensorColumn<int>)Row[column]).Values[0];
            cell = (uint)index < (uint)_shape[column] ? (cell * _shape[column]) + index : throw new InvalidOperationException(
                $"Column {column} (Int32) has the index {index}, which is outside the shape {Shapes.Format(_shape)}.");
        }

        values.Set(cell, Row[^1], 0);
    }

    private protected override TensorData Snapshot(bool sort) => new(_shape, Values.Resized(_knownCells));

    private int[] ShapeWith(int unknownSize) => [.. _shape.Select((size, dimension) => dimension == _unknown ? unknownSize : size)];
}
