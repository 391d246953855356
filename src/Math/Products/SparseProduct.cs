using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Weft.Numerics;

/// <summary>Products with a sparse side. They touch active elements only, so an implicit zero times NaN is zero.</summary>
internal static class SparseProduct<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public static Storage<T> Multiply(in Storage<T> left, bool transposeLeft, in Storage<T> right, bool transposeRight)
    {
        if (left.IsSparse && right.IsSparse)
        {
            return BothSparse(transposeLeft ? Transposition.Of(left) : left, transposeRight ? Transposition.Of(right) : right);
        }

        if (!transposeRight)
        {
            return SumsOfRows(left, transposeLeft, right);
        }

        // Gathering from a dense right side spares transposing it, which pays unless the left side has many elements.
        return transposeLeft || (left.IsSparse && left.Count > left.Columns && right.Rows > 1)
            ? SumsOfRows(left, transposeLeft, Transposition.Of(right))
            : DotsOfRows(left, right);
    }

    /// <summary>Each element of the left side adds a multiple of a row of the right to a row of the result.</summary>
    public static Storage<T> SumsOfRows(in Storage<T> left, bool transposeLeft, in Storage<T> right)
    {
        var result = Storage<T>.Zeros(transposeLeft ? left.Columns : left.Rows, right.Columns);
        for (var row = 0; row < left.Rows; row++)
        {
            var factors = left.Row(row);
            for (var position = 0; position < factors.Count; position++)
            {
                var (to, from) = transposeLeft ? (factors.IndexAt(position), row) : (row, factors.IndexAt(position));
                AddMultiple(right.Row(from), factors.Values[position], result.Values.Slice(to * result.Columns, result.Columns));
            }
        }

        return result;
    }

    private static void AddMultiple(in Storage<T> row, T factor, Span<T> target)
    {
        var values = row.Values;
        if (!row.IsSparse)
        {
            TensorPrimitives.MultiplyAdd<T>(values, factor, target, target);
            return;
        }

        var indices = row.Indices;
        for (var i = 0; i < indices.Length; i++)
        {
            target[indices[i]] += factor * values[i];
        }
    }

    public static Storage<T> DotsOfRows(in Storage<T> left, in Storage<T> right)
    {
        var result = Storage<T>.Zeros(left.Rows, right.Rows);
        var dots = result.Values;
        for (int row = 0, next = 0; row < left.Rows; row++)
        {
            var run = left.Row(row);
            for (var column = 0; column < right.Rows; column++)
            {
                dots[next++] = left.IsSparse ? Dot(run, right.Row(column).Values) : Dot(right.Row(column), run.Values);
            }
        }

        return result;
    }

    private static T Dot(in Storage<T> sparse, ReadOnlySpan<T> dense)
    {
        var sum = T.Zero;
        var values = sparse.Values;
        var indices = sparse.Indices;
        for (var i = 0; i < indices.Length; i++)
        {
            sum += values[i] * dense[indices[i]];
        }

        return sum;
    }

    /// <summary>Gustavson's method, with a table for the sums of a row, so that memory does not grow with the width.</summary>
    private static Storage<T> BothSparse(in Storage<T> left, in Storage<T> right)
    {
        var result = new SparseBuilder<T>(left.Rows, right.Columns);
        var (sums, columns, count) = (new Dictionary<int, T>(), new List<int>(), 0L);
        for (var row = 0; row < left.Rows; row++)
        {
            var factors = left.Row(row);
            for (var position = 0; position < factors.Count; position++)
            {
                var (factor, run) = (factors.Values[position], right.Row(factors.IndexAt(position)));
                for (var i = 0; i < run.Count; i++)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(sums, run.IndexAt(i), out var isKnown) += factor * run.Values[i];
                    if (!isKnown)
                    {
                        columns.Add(run.IndexAt(i));
                    }
                }
            }

            if ((count += columns.Count) > Array.MaxLength)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(right), $"The product has more active elements than the {Array.MaxLength} that can be stored.");
            }

            columns.Sort();
            foreach (var column in columns)
            {
                sums.Remove(column, out var sum);
                result.Add(row, column, sum);
            }

            columns.Clear();
        }

        return result.Build();
    }
}
