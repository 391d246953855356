using System.Numerics.Tensors;

namespace Weft.Numerics;

// What changes a tensor. None of it allocates.
public abstract partial class NumericTensor<T>
{
    /// <summary>Multiplies every element. A shrinking tensor does this in constant time.</summary>
    public void ScaleInPlace(T factor)
    {
        if (OwnShrinkage is { } shrinkage)
        {
            shrinkage.Scale(double.CreateTruncating(factor));
            return;
        }

        var values = Write().Values;
        TensorPrimitives.Multiply(values, factor, values);
    }

    /// <summary>Adds a number to each active element.</summary>
    public void AddScalarInPlace(T addend)
    {
        var values = Write().Values;
        TensorPrimitives.Add(values, addend, values);
    }

    /// <summary>Sets each active element to a value.</summary>
    public void Fill(T value) => Write().Values.Fill(value);

    /// <summary>Replaces each active element with a function of it.</summary>
    public void MapInPlace(Func<T, T> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        foreach (ref var value in Write().Values)
        {
            value = map(value);
        }
    }

    /// <summary>Adds the other's elements, where both have an active one. A shrinking tensor shrinks first.</summary>
    public void IntersectAndAddInPlace(NumericTensor<T> other) => IntersectAndAdd(other, T.One, map: null);

    /// <summary>Adds a multiple of the other's elements, where both have an active one. A shrinking tensor shrinks first.</summary>
    public void IntersectAndAddInPlace(NumericTensor<T> other, T factor) => IntersectAndAdd(other, factor, map: null);

    /// <summary>Adds a function of the other's elements, where both have an active one. A shrinking tensor shrinks first.</summary>
    public void IntersectAndAddInPlace(NumericTensor<T> other, Func<T, T> map) =>
        IntersectAndAdd(other, T.One, map ?? throw new ArgumentNullException(nameof(map)));

    /// <summary>
    /// Multiplies by the other's elements, or a function of them, where both have an active one. The rest stay as they are.
    /// </summary>
    public void HadamardProductInPlace(NumericTensor<T> other, Func<T, T>? map = null)
    {
        ExpectSameShape(other, "a Hadamard product");
        Intersection.Apply(Write(), other.Stored, new MultiplyBy<T>(map, other.Multiplier));
    }

    /// <summary>Sets every element to the other's.</summary>
    /// <exception cref="InvalidOperationException">This is sparse, and does not store one that is not zero. Nothing has
    /// changed.</exception>
    public void CopyFrom(NumericTensor<T> other)
    {
        ExpectSameShape(other, "a copy");
        for (var row = 0; row < Stored.Rows && IsSparse; row++)
        {
            var source = other.Stored.Row(row);
            for (var position = 0; position < source.Count; position++)
            {
                PositionFor(row, source.IndexAt(position), source.Values[position]);
            }
        }

        var target = Write();
        if (!target.Shares(other.Stored))
        {
            target.Values.Clear();
            Intersection.Apply(target, other.Stored, new AddScaled<T>(other.Multiplier));
        }
    }

    private protected void Set(int row, int column, T value)
    {
        if (PositionFor(row, column, value) is >= 0 and var position)
        {
            Write().Values[position] = value;
        }
    }

    /// <summary>Where a value would go, or -1 for a zero that is implicit already.</summary>
    private protected int PositionFor(int row, int column, T value) =>
        Stored.Find(row, column) is var position && (position >= 0 || value == T.Zero) ? position : throw new InvalidOperationException(
            $"The element {(IsMatrix ? $"[{row}, {column}]" : $"[{column}]")} is not stored, and a sparse tensor cannot grow. "
            + "Use ToDense, or create it with that element.");

    private void IntersectAndAdd(NumericTensor<T> other, T factor, Func<T, T>? map)
    {
        ExpectSameShape(other, "a sum");
        var own = OwnShrinkage;
        if (own is null)
        {
            Write();
        }

        // Shrinking would change an addend that is this tensor itself.
        var (addend, scale) = (own is not null && other == this ? Stored.Copy() : other.Stored, other.Multiplier);
        own?.Shrink(addend);
        if (map is null)
        {
            Intersection.Apply(Stored, addend, new AddScaled<T>(factor * scale / Multiplier));
        }
        else
        {
            Intersection.Apply(Stored, addend, new AddMapped<T>(factor / Multiplier, map, scale));
        }

        own?.Finish(addend);
    }
}
