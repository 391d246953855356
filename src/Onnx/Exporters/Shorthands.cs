namespace Weft.Onnx;

/// <summary>Operations on tensors of [batch, n] that many exporters need.</summary>
internal static class Shorthands
{
    private static readonly OnnxAttribute Across = new("axis", 1);

    public static OnnxValue Scalar<T>(this OnnxValue near, T value)
        where T : unmanaged => near.Context.Constant("scalar", value);

    public static OnnxValue Int64s(this OnnxValue near, params IEnumerable<long> values) => near.Context.Array<long>("int64s", [.. values]);

    public static OnnxValue Doubles(this OnnxValue near, IEnumerable<double> values) => near.Context.Array<double>("doubles", [.. values]);

    public static OnnxValue ShapeWithWidth(this OnnxValue rows, int width) =>
        rows.Apply(Ops.Shape, [], new OnnxAttribute("end", 1)).Apply(Ops.Concat, [rows.Int64s(width)], new OnnxAttribute("axis", 0));

    /// <summary>A tensor with as many rows, filled with one value.</summary>
    public static OnnxValue Filled<T>(this OnnxValue rows, int width, T value)
        where T : unmanaged => rows.ShapeWithWidth(width).Apply(Ops.ConstantOfShape, [], OnnxAttribute.Tensor("value", value));

    public static OnnxValue Join(IEnumerable<OnnxValue> parts)
    {
        OnnxValue[] all = [.. parts];
        return all is [var only] ? only : all[0].Apply(Ops.Concat, all.AsSpan(1), Across);
    }

    public static OnnxValue Columns(this OnnxValue tensor, params IEnumerable<int> columns) =>
        tensor.Apply(Ops.Gather, [tensor.Int64s(columns.Select(column => (long)column))], Across);

    public static OnnxValue ColumnRange(this OnnxValue tensor, int start, int end) =>
        tensor.Apply(Ops.Slice, tensor.Int64s(start), tensor.Int64s(end), tensor.Int64s(1));

    /// <summary>Adds each element to the column of the target that its index names. The indices are broadcast.</summary>
    public static OnnxValue AddInto(this OnnxValue values, OnnxValue target, OnnxValue indices) => target.Apply(
        Ops.ScatterElements, [indices.Apply(Ops.Expand, values.Apply(Ops.Shape)), values], Across, new("reduction", "add"));

    public static OnnxValue SumOver(this OnnxValue tensor, int axis, bool keepsAxis) =>
        tensor.Apply(Ops.ReduceSum, [tensor.Int64s(axis)], new OnnxAttribute("keepdims", keepsAxis ? 1 : 0));

    public static OnnxValue Softmax(this OnnxValue scores) => scores.Apply(Ops.Softmax, [], Across);

    /// <summary>The probabilities of two classes, given the log odds of the second.</summary>
    public static OnnxValue TwoClasses(this OnnxValue logOdds) => Join([logOdds.Apply(Ops.Neg), logOdds]).Apply(Ops.Sigmoid);

    public static OnnxValue IsAbove<T>(this OnnxValue tensor, T bound)
        where T : unmanaged => tensor.Apply(Ops.Greater, tensor.Scalar(bound));

    /// <summary>Probabilities to 36 binary places, so that the noise of another order of summing cannot break a tie.</summary>
    public static OnnxValue Settled(this OnnxValue probabilities)
    {
        var shift = probabilities.Scalar(65_536.0);
        return probabilities + shift - shift;
    }

    public static OnnxValue IsEqualTo<T>(this OnnxValue tensor, T value)
        where T : unmanaged => tensor.Apply(Ops.Equal, tensor.Scalar(value));

    public static OnnxValue Choose(this OnnxValue condition, OnnxValue ifTrue, OnnxValue ifFalse) =>
        condition.Apply(Ops.Where, ifTrue, ifFalse);

    /// <summary>Rows of doubles scaled to length 1. A row of zeros stays as it is.</summary>
    public static OnnxValue UnitRows(this OnnxValue rows)
    {
        var lengths = (rows * rows).SumOver(1, keepsAxis: true).Apply(Ops.Sqrt);
        return rows / lengths.IsAbove(0.0).Choose(lengths, rows.Scalar(1.0));
    }
}
