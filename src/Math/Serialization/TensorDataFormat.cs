using System.Text;
using System.Text.Unicode;
using Google.Protobuf;

namespace Weft.Numerics;

/// <summary>Converts <see cref="TensorData"/> to its protobuf message, and checks one on the way back.</summary>
internal static class TensorDataFormat
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static Stored.TensorData Write(TensorData data) => new()
    {
        Dense = data.Shape is null ? null : new() { Sizes = { data.Shape } },
        Columns = { Enumerable.Range(0, data.ColumnCount).Where(data.IsStored).Select(index => Write(data.Column(index), index)) },
    };

    public static TensorData Read(Stored.TensorData? message)
    {
        if (message is null)
        {
            throw new InvalidDataException("The bytes hold another kind of tensor, not TensorData.");
        }

        var rank = message.Dense?.Sizes.Count ?? 0;
        if (message.Columns.Count == 0 || rank + message.Columns.Count > TensorColumn.MaxColumns)
        {
            throw Envelopes.Damaged($"it has no value column, or more than {TensorColumn.MaxColumns} columns");
        }

        TensorColumn[] columns = [.. message.Columns.Select((column, index) => Read(column, rank + index))];
        if (message.Dense is null)
        {
            return Array.FindIndex(columns, column => column.Length != columns[0].Length) is >= 0 and var uneven
                ? throw Envelopes.Damaged($"column {uneven} has {columns[uneven].Length} rows, and column 0 has {columns[0].Length}")
                : new(columns);
        }

        int[] shape = [.. message.Dense.Sizes];
        return columns is [var values] && TensorData.CellCount(shape) == values.Length
            ? new(shape, values)
            : throw Envelopes.Damaged($"the shape {Shapes.Format(shape)} does not have one column with a value for each cell");
    }

    private static Stored.Column Write(TensorColumn column, int index) => column switch
    {
        TensorColumn<int> typed => new() { Type = Stored.ColumnType.Int32, Values = Envelopes.Pack<int>(typed.Values) },
        TensorColumn<long> typed => new() { Type = Stored.ColumnType.Int64, Values = Envelopes.Pack<long>(typed.Values) },
        TensorColumn<float> typed => new() { Type = Stored.ColumnType.Single, Values = Envelopes.Pack<float>(typed.Values) },
        TensorColumn<double> typed => new() { Type = Stored.ColumnType.Double, Values = Envelopes.Pack<double>(typed.Values) },
        TensorColumn<bool> typed => new() { Type = Stored.ColumnType.Boolean, Values = Envelopes.Pack<bool>(typed.Values) },
        TensorColumn<string> typed => Items(Stored.ColumnType.String, typed.Values.Select((text, row) => Encode(text, index, row))),
        _ => Items(Stored.ColumnType.Bytes, ((TensorColumn<byte[]>)column).Values),
    };

    private static Stored.Column Items(Stored.ColumnType type, IEnumerable<byte[]> items) =>
        new() { Type = type, Items = { items.Select(item => UnsafeByteOperations.UnsafeWrap(item)) } };

    private static byte[] Encode(string text, int column, int row)
    {
        try
        {
            return StrictUtf8.GetBytes(text);
        }
        catch (EncoderFallbackException error)
        {
            throw new InvalidOperationException(
                $"Column {column} (String) has half a surrogate pair in row {row}, which UTF-8 cannot hold. Use a Bytes column.", error);
        }
    }

    private static TensorColumn Read(Stored.Column column, int index) => column switch
    {
        { Type: Stored.ColumnType.Int32, Items: [] } => TensorColumn.Of(Envelopes.Unpack<int>(column.Values)),
        { Type: Stored.ColumnType.Int64, Items: [] } => TensorColumn.Of(Envelopes.Unpack<long>(column.Values)),
        { Type: Stored.ColumnType.Single, Items: [] } => TensorColumn.Of(Envelopes.Unpack<float>(column.Values)),
        { Type: Stored.ColumnType.Double, Items: [] } => TensorColumn.Of(Envelopes.Unpack<double>(column.Values)),
        { Type: Stored.ColumnType.Boolean, Items: [] } when !column.Values.Span.ContainsAnyExcept((byte)0, (byte)1) =>
            TensorColumn.Of(Envelopes.Unpack<bool>(column.Values)),
        { Type: Stored.ColumnType.String, Values.IsEmpty: true } when column.Items.All(item => Utf8.IsValid(item.Span)) =>
            TensorColumn.Of(column.Items.Select(item => item.ToStringUtf8()).ToArray()),
        { Type: Stored.ColumnType.Bytes, Values.IsEmpty: true } =>
            TensorColumn.Of(column.Items.Select(item => item.ToByteArray()).ToArray()),
        _ => throw Envelopes.Damaged($"column {index} has an unknown type, or values that are not of its type ({column.Type})"),
    };
}
