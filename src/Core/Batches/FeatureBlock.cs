using System.Diagnostics.CodeAnalysis;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Weft.Numerics;

namespace Weft;

/// <summary>The features of a run of rows: row-major if dense, compressed sparse rows otherwise. NaN is missing.</summary>
public sealed class FeatureBlock
{
    internal FeatureBlock(FeatureSpace space) => (Names, Width, IsSparse) = (space, space.Count, space.IsSparse);

    /// <summary>The features' names.</summary>
    public FeatureSpace Names { get; }

    /// <summary>The number of features.</summary>
    public int Width { get; }

    /// <summary>Whether rows store only some of their features.</summary>
    public bool IsSparse { get; }

    /// <summary>The number of rows.</summary>
    public int Count { get; internal set; }

    /// <summary>The stored values of all rows, one row after another.</summary>
    public ReadOnlySpan<float> Values => new(ValueBuffer, 0, Start(Count));

    /// <summary>The feature of each of <see cref="Values"/>, ascending within a row. Empty if the block is dense.</summary>
    public ReadOnlySpan<int> Indices => IsSparse ? new(IndexBuffer, 0, StartBuffer[Count]) : default;

    /// <summary>Where each row starts in <see cref="Values"/>, and then where the last one ends. Empty if the block is dense.</summary>
    public ReadOnlySpan<int> RowStarts => IsSparse ? new(StartBuffer, 0, Count + 1) : default;

    internal float[] ValueBuffer { get; set; } = [];

    internal int[] IndexBuffer { get; set; } = [];

    internal int[] StartBuffer { get; set; } = [0];

    /// <summary>The stored values of one row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> RowValues(int row) =>
        IsSparse ? Stored(ValueBuffer, row) : new(ValueBuffer, Checked(row) * Width, Width);

    /// <summary>The features that one row stores. Empty if the block is dense.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> RowIndices(int row) => IsSparse ? Stored(IndexBuffer, row) : default;

    /// <summary>Writes all <see cref="Width"/> features of one row, zeros included.</summary>
    public void CopyRowTo(int row, Span<float> target)
    {
        var values = RowValues(row);
        if (!IsSparse)
        {
            values.CopyTo(target);
            return;
        }

        target[..Width].Clear();
        var indices = RowIndices(row);
        for (var i = 0; i < indices.Length; i++)
        {
            target[indices[i]] = values[i];
        }
    }

    /// <summary>The row and the feature of a position in <see cref="Values"/>.</summary>
    public (int Row, int Feature) Locate(int position)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)position, (uint)Values.Length, nameof(position));
        return IsSparse
            ? (RowStarts.IndexOfAnyInRange(position + 1, int.MaxValue) - 1, IndexBuffer[position])
            : Math.DivRem(position, Width);
    }

    /// <summary>A copy of some rows, in the given order.</summary>
    public FeatureBlock Select(ReadOnlySpan<int> rows)
    {
        var copy = new FeatureBlock(Names) { Count = rows.Length, StartBuffer = new int[rows.Length + 1] };
        for (var i = 0; i < rows.Length; i++)
        {
            copy.StartBuffer[i + 1] = checked(copy.StartBuffer[i] + RowValues(rows[i]).Length);
        }

        copy.ValueBuffer = new float[copy.StartBuffer[^1]];
        copy.IndexBuffer = IsSparse ? new int[copy.ValueBuffer.Length] : [];
        for (var i = 0; i < rows.Length; i++)
        {
            RowValues(rows[i]).CopyTo(copy.ValueBuffer.AsSpan(copy.StartBuffer[i]));
            RowIndices(rows[i]).CopyTo(IsSparse ? copy.IndexBuffer.AsSpan(copy.StartBuffer[i]) : default);
        }

        return copy;
    }

    internal FeatureVector ToVector(int row) =>
        new(Names, IsSparse ? SparseVector.Create(Width, RowIndices(row), RowValues(row)) : DenseVector.Create(RowValues(row)));

    internal FeatureBlock Copy(int first, int count)
    {
        var stored = Start(first)..Start(first + count);
        var copy = new FeatureBlock(Names) { Count = count, ValueBuffer = ValueBuffer[stored] };
        if (IsSparse)
        {
            copy.IndexBuffer = IndexBuffer[stored];
            copy.StartBuffer = StartBuffer[first..(first + count + 1)];
            TensorPrimitives.Subtract(copy.StartBuffer, stored.Start.Value, copy.StartBuffer);
        }

        return copy;
    }

    [DoesNotReturn]
    private static void RefuseRow(int row) => throw new ArgumentOutOfRangeException(nameof(row), row, "The block has no such row.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Checked(int row)
    {
        if ((uint)row >= (uint)Count)
        {
            RefuseRow(row);
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<T> Stored<T>(T[] buffer, int row) =>
        new(buffer, StartBuffer[Checked(row)], StartBuffer[row + 1] - StartBuffer[row]);

    private int Start(int row) => IsSparse ? StartBuffer[row] : row * Width;
}
