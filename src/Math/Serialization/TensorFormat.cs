using System.Numerics;

namespace Weft.Numerics;

/// <summary>Converts vectors and matrices to their protobuf message, and checks one on the way back.</summary>
internal static class TensorFormat
{
    public static Stored.Tensor Write<T>(NumericTensor<T> tensor)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var stored = tensor.OwnShrinkage is null ? tensor.Read() : tensor.Stored;
        var message = new Stored.Tensor { ElementType = TypeOf<T>(), Shape = { tensor.Shape }, Values = Envelopes.Pack<T>(stored.Values) };
        if (tensor.OwnShrinkage is { Rule: var rule } shrinkage)
        {
            message.Shrinkage = new()
            {
                BaseRate = rule.BaseRate,
                Decays = rule.Decays,
                Lambda = rule.Lambda ?? 0,
                Multiplier = shrinkage.Multiplier,
                Updates = shrinkage.Updates,
            };
        }
        else if (stored.IsSparse)
        {
            message.Sparsity = new();
            message.Sparsity.Indices.AddRange(stored.Indices.ToArray());
            message.Sparsity.RowStarts.AddRange(tensor.IsMatrix ? stored.RowStarts.ToArray() : []);
        }

        return message;
    }

    public static NumericVector<T> ReadVector<T>(Stored.Tensor? message)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var stored = message is { Shape: [var size] } ? ReadStorage<T>(message, 1, size) : throw NotA("vector", message);
        return message.Shrinkage is { } shrinkage ? new ShrinkingVector<T>(Read(shrinkage, stored)) : NumericVector<T>.Of(stored);
    }

    public static NumericMatrix<T> ReadMatrix<T>(Stored.Tensor? message)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var stored = message is { Shape: [var rows, var columns] } ? ReadStorage<T>(message, rows, columns) : throw NotA("matrix", message);
        return message.Shrinkage is { } shrinkage ? new ShrinkingMatrix<T>(Read(shrinkage, stored)) : NumericMatrix<T>.Of(stored);
    }

    private static Stored.ElementType TypeOf<T>() => typeof(T) == typeof(float) ? Stored.ElementType.Float
        : typeof(T) == typeof(double) ? Stored.ElementType.Double
        : throw new NotSupportedException("Only tensors of float or double can be serialized.");

    private static InvalidDataException NotA(string wanted, Stored.Tensor? message) => new(message is null
        ? $"The bytes hold another kind of tensor, not a {wanted}."
        : $"The bytes hold the shape {Shapes.Format(message.Shape.Take(8))}, not a {wanted}.");

    private static Storage<T> ReadStorage<T>(Stored.Tensor message, int rows, int columns)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        if (message.ElementType != TypeOf<T>())
        {
            throw message.ElementType is Stored.ElementType.Float or Stored.ElementType.Double
                ? new InvalidDataException($"The tensor's elements are {NameOf(message.ElementType)}, not {NameOf(TypeOf<T>())}.")
                : Envelopes.Damaged("its element type is unknown");
        }

        var values = Envelopes.Unpack<T>(message.Values);
        if (message.Sparsity is not { } sparsity)
        {
            return rows >= 0 && columns >= 0 && (long)rows * columns == values.Length
                ? new(rows, columns, values)
                : throw Envelopes.Damaged($"the shape {Shapes.Format(message.Shape)} does not have {values.Length} elements");
        }

        int[] indices = [.. sparsity.Indices];
        int[] starts = message.Shape.Count == 1 ? [0, .. sparsity.RowStarts, values.Length] : [.. sparsity.RowStarts];
        return Shapes.FaultOfSparse(rows, columns, starts, indices, values.Length) is { } fault
            ? throw Envelopes.Damaged(fault)
            : new(rows, columns, values, indices, starts);

        static string NameOf(Stored.ElementType type) => type == Stored.ElementType.Float ? "float" : "double";
    }

    private static Shrinkage<T> Read<T>(Stored.Shrinkage message, Storage<T> stored)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var rule = message switch
        {
            { BaseRate: not (>= 0 and < double.PositiveInfinity) } => null,
            { Lambda: 0, Decays: false } => ShrinkingRule.Constant(message.BaseRate),
            { Lambda: 0 } => ShrinkingRule.Decaying(message.BaseRate),
            { Lambda: > 0 and < double.PositiveInfinity, Decays: true } => ShrinkingRule.Capped(message.BaseRate, message.Lambda),
            _ => null,
        };
        return rule is not null && Shrinkage<T>.IsMultiplier(message.Multiplier) && message.Updates is >= 0 and < long.MaxValue
            ? new(stored, rule, message.Multiplier, message.Updates)
            : throw Envelopes.Damaged("its rule or state of shrinking is invalid");
    }
}
