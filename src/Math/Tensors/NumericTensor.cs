using System.Numerics;

namespace Weft.Numerics;

/// <summary>What vectors and matrices have in common, whether dense, sparse or shrinking.</summary>
/// <remarks>
/// The shape and the set of active elements are fixed. An element that is not active is zero, and zero times anything is zero, even
/// NaN. Any number of threads may read a tensor while none changes it.
/// </remarks>
public abstract partial class NumericTensor<T> : IEquatable<NumericTensor<T>>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private protected NumericTensor(Storage<T> stored, Shrinkage<T>? shrinkage) => (Stored, Shrinkage) = (stored, shrinkage);

    /// <summary>The size of a vector, or the rows and columns of a matrix.</summary>
    public IReadOnlyList<int> Shape => IsMatrix ? [Stored.Rows, Stored.Columns] : [Stored.Columns];

    /// <summary>The number of elements, implicit zeros included.</summary>
    public long ElementCount => (long)Stored.Rows * Stored.Columns;

    /// <summary>The number of elements that are stored. One that has been set to zero stays active.</summary>
    public int ActiveCount => Stored.Count;

    /// <summary>Whether only some elements are stored.</summary>
    public bool IsSparse => Stored.IsSparse;

    /// <summary>The storage, whose values have yet to be multiplied by <see cref="Multiplier"/>.</summary>
    internal Storage<T> Stored { get; }

    internal Shrinkage<T>? Shrinkage { get; }

    internal T Multiplier => Shrinkage is null ? T.One : T.CreateTruncating(Shrinkage.Multiplier);

    internal abstract bool IsMatrix { get; }

    /// <summary>The shrinkage of a tensor that is not merely a row of a shrinking matrix.</summary>
    internal virtual Shrinkage<T>? OwnShrinkage => null;

    /// <summary>A copy of the same kind that shares nothing.</summary>
    public abstract NumericTensor<T> Copy();

    /// <summary>Whether both are vectors of one size, or both matrices of one shape.</summary>
    public bool HasSameShape(NumericTensor<T> other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return IsMatrix == other.IsMatrix && Stored.Rows == other.Stored.Rows && Stored.Columns == other.Stored.Columns;
    }

    /// <summary>A vector of the same elements in row-major order. It is a copy, and sparse if this is.</summary>
    public NumericVector<T> Reshape(int size) => NumericVector<T>.Of(Reshaped(1, size, [size]));

    /// <summary>A matrix of the same elements in row-major order. It is a copy, and sparse if this is.</summary>
    public NumericMatrix<T> Reshape(int rows, int columns) => NumericMatrix<T>.Of(Reshaped(rows, columns, [rows, columns]));

    /// <summary>A vector or a matrix of the same elements, for a shape that is known only at run time.</summary>
    public NumericTensor<T> Reshape(IReadOnlyList<int> shape) => shape switch
    {
        null => throw new ArgumentNullException(nameof(shape)),
        [var size] => Reshape(size),
        [var rows, var columns] => Reshape(rows, columns),
        _ => throw Shapes.Mismatch("a reshape, which gives a vector or a matrix", Shape, shape),
    };

    /// <summary>The sum of the elements.</summary>
    public T Sum() => Multiplier * T.CreateTruncating(Sums.Of<T>(Stored.Values));

    /// <summary>The sum of the elements' magnitudes.</summary>
    public T OneNorm() => T.Abs(Multiplier) * T.CreateTruncating(Sums.OfMagnitudes<T>(Stored.Values));

    /// <summary>The root of the sum of the elements' squares. It overflows only if the result does.</summary>
    public T TwoNorm() => T.CreateTruncating(Norm);

    /// <summary>Whether the shapes and all elements are the same, however they are stored. NaN equals NaN, and −0 equals 0.</summary>
    public bool Equals(NumericTensor<T>? other) => other is not null && Matches(other, T.Zero);

    /// <summary>Whether the shapes are the same, and no element is further than the tolerance from its counterpart.</summary>
    public bool ApproximatelyEquals(NumericTensor<T> other, T tolerance) => Matches(other, Checked(tolerance));

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as NumericTensor<T>);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => Read().Elements().Where(element => element.Value != T.Zero)
        .Aggregate(HashCode.Combine(Stored.Rows, Stored.Columns), HashCode.Combine);

    /// <summary>The tensor as versioned protobuf, which <c>FromBytes</c> of <see cref="NumericVector"/> or of its twin reads.</summary>
    public byte[] ToBytes() => Envelopes.Seal(new() { Tensor = TensorFormat.Write(this) });

    /// <summary>The real values, to be read only. They are a copy if a multiplier is pending.</summary>
    internal Storage<T> Read() => Multiplier == T.One ? Stored : Stored.Scaled(Multiplier);

    /// <summary>The real values, to be changed.</summary>
    internal Storage<T> Write()
    {
        Shrinkage?.Fold();
        return Stored;
    }

    internal double Norm => OwnShrinkage?.Norm ?? (Math.Abs(Shrinkage?.Multiplier ?? 1) * Sums.Norm<T>(Stored.Values));

    private protected T Get(int row, int column) =>
        Stored.Find(row, column) is >= 0 and var position ? Stored.Values[position] * Multiplier : T.Zero;

    private protected Storage<T> DenseCopy() => IsSparse ? Stored.DenseCopy() : Stored.Scaled(Multiplier);

    private protected Storage<T> ScaledCopy(T factor) => Read().Scaled(factor);

    private protected Storage<T> SparseCopy(T tolerance)
    {
        Checked(tolerance);
        return SparseBuilder<T>.Of(Stored.Rows, Stored.Columns, Read().Elements().Where(element => !(T.Abs(element.Value) <= tolerance)));
    }

    /// <summary>This plus or minus the other. It is sparse if both are.</summary>
    private protected Storage<T> Combine(NumericTensor<T> other, bool subtracts)
    {
        ExpectSameShape(other, subtracts ? "a difference" : "a sum");
        var sign = subtracts ? T.NegativeOne : T.One;
        if (!IsSparse || !other.IsSparse)
        {
            var sum = DenseCopy();
            Intersection.Apply(sum, other.Stored, new AddScaled<T>(sign * other.Multiplier));
            return sum;
        }

        var union = new SparseBuilder<T>(Stored.Rows, Stored.Columns);
        for (var row = 0; row < Stored.Rows; row++)
        {
            for (var pairs = new RowPairs<T>(Stored.Row(row), other.Stored.Row(row)); pairs.MoveNext();)
            {
                union.Add(row, pairs.Column, pairs.Left + (sign * pairs.Right));
            }
        }

        return union.Build();
    }

    private protected void ExpectSameShape(NumericTensor<T> other, string operation)
    {
        if (!HasSameShape(other))
        {
            throw Shapes.Mismatch(operation, Shape, other.Shape);
        }
    }

    private static T Checked(T tolerance) => tolerance >= T.Zero
        ? tolerance
        : throw new ArgumentOutOfRangeException(nameof(tolerance), tolerance, "The tolerance must be 0 or more.");

    private Storage<T> Reshaped(int rows, int columns, int[] shape)
    {
        if (rows < 0 || columns < 0 || (long)rows * columns != ElementCount)
        {
            throw Shapes.Mismatch("a reshape, which keeps the number of elements", Shape, shape);
        }

        return !IsSparse
            ? new(rows, columns, Read().Values.ToArray())
            : SparseBuilder<T>.Of(rows, columns, Stored.Elements().Select(Moved));

        MatrixElement<T> Moved(MatrixElement<T> element)
        {
            var (row, column) = Math.DivRem(((long)element.Row * Stored.Columns) + element.Column, columns);
            return new((int)row, (int)column, element.Value);
        }
    }

    private bool Matches(NumericTensor<T> other, T tolerance)
    {
        if (!HasSameShape(other))
        {
            return false;
        }

        var (left, right) = (Read(), other.Read());
        for (var row = 0; row < left.Rows && left.Columns > 0; row++)
        {
            for (var pairs = new RowPairs<T>(left.Row(row), right.Row(row)); pairs.MoveNext();)
            {
                if (!pairs.Left.Equals(pairs.Right) && !(T.Abs(pairs.Left - pairs.Right) <= tolerance))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
