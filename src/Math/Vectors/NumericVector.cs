using System.Globalization;
using System.Numerics;
using System.Numerics.Tensors;

namespace Weft.Numerics;

/// <summary>Reads vectors of any kind.</summary>
public static class NumericVector
{
    /// <summary>The vector that <see cref="NumericTensor{T}.ToBytes"/> wrote: dense, sparse or shrinking, as it was.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, too new, or hold something else.</exception>
    public static NumericVector<T> FromBytes<T>(ReadOnlySpan<byte> bytes)
        where T : unmanaged, IFloatingPointIeee754<T> => TensorFormat.ReadVector<T>(Envelopes.Open(bytes).Tensor);
}

/// <summary>A vector of fixed size: dense, sparse or shrinking. Every operation takes any mix of them.</summary>
public abstract partial class NumericVector<T> : NumericTensor<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int MaxShown = 20;

    private protected NumericVector(Storage<T> stored, Shrinkage<T>? shrinkage = null)
        : base(stored, shrinkage)
    {
    }

    /// <summary>The number of elements, implicit zeros included.</summary>
    public int Size => Stored.Columns;

    /// <summary>The stored elements, in ascending order of index.</summary>
    public VectorElements<T> ActiveElements => new(this);

    internal override bool IsMatrix => false;

    /// <summary>The element at an index.</summary>
    /// <exception cref="InvalidOperationException">A sparse vector is given a value other than zero where it stores none.</exception>
    public T this[int index]
    {
        get => Get(0, Shapes.CheckIndex(index, Size, nameof(index)));
        set => Set(0, Shapes.CheckIndex(index, Size, nameof(index)), value);
    }

    /// <inheritdoc cref="Add"/>
    public static NumericVector<T> operator +(NumericVector<T> left, NumericVector<T> right) => left.Add(right);

    /// <inheritdoc cref="Subtract"/>
    public static NumericVector<T> operator -(NumericVector<T> left, NumericVector<T> right) => left.Subtract(right);

    /// <summary>A new vector with every sign changed.</summary>
    public static NumericVector<T> operator -(NumericVector<T> vector) => vector.Scale(T.NegativeOne);

    /// <inheritdoc cref="Scale"/>
    public static NumericVector<T> operator *(NumericVector<T> vector, T factor) => vector.Scale(factor);

    /// <inheritdoc cref="Scale"/>
    public static NumericVector<T> operator *(T factor, NumericVector<T> vector) => vector.Scale(factor);

    /// <inheritdoc/>
    public override NumericVector<T> Copy() => Scale(T.One);

    /// <summary>The sum as a new vector, which is sparse if both are.</summary>
    public virtual NumericVector<T> Add(NumericVector<T> other) => Of(Combine(other, subtracts: false));

    /// <summary>The difference as a new vector, which is sparse if both are.</summary>
    public virtual NumericVector<T> Subtract(NumericVector<T> other) => Of(Combine(other, subtracts: true));

    /// <summary>A multiple as a new vector, which is sparse if this is.</summary>
    public virtual NumericVector<T> Scale(T factor) => Of(ScaledCopy(factor));

    /// <summary>The matrix of this[i] · other[j], which is sparse if either is.</summary>
    public NumericMatrix<T> Outer(NumericVector<T> other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var (left, right) = (Read(), other.Read());
        var values = new T[Shapes.DenseLength(left.Count, right.Count)];
        for (var i = 0; i < left.Count; i++)
        {
            TensorPrimitives.Multiply(right.Values, left.Values[i], values.AsSpan(i * right.Count, right.Count));
        }

        var pattern = new Storage<T>(left.Count, right.Count, values);
        return NumericMatrix<T>.Of(!IsSparse && !other.IsSparse ? pattern : SparseBuilder<T>.Of(
            Size, other.Size, pattern.Elements().Select(at => at with { Row = left.IndexAt(at.Row), Column = right.IndexAt(at.Column) })));
    }

    /// <summary>Replaces each active element with a function of its index and its value.</summary>
    public void MapInPlace(Func<int, T, T> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        var values = Write().Values;
        for (var position = 0; position < values.Length; position++)
        {
            values[position] = map(Stored.IndexAt(position), values[position]);
        }
    }

    /// <summary>Normalizes the elements in place. A sparse vector refuses.</summary>
    public void Normalize(Normalizer normalizer) => normalizer.Apply(Normalizers.DenseValues(this));

    /// <summary>Normalizes the elements in place by a rule of your own. A sparse vector refuses.</summary>
    public void Normalize(Action<Span<T>> normalizer)
    {
        ArgumentNullException.ThrowIfNull(normalizer);
        normalizer(Normalizers.DenseValues(this));
    }

    /// <summary>Replaces each x with e^(x − logTotal): a softmax whose sum is known. A sparse vector refuses.</summary>
    public void ExpNormalize(T logTotal)
    {
        var values = Normalizers.DenseValues(this);
        TensorPrimitives.Subtract(values, logTotal, values);
        TensorPrimitives.Exp(values, values);
    }

    /// <summary>A dense copy.</summary>
    public DenseVector<T> ToDense() => new(DenseCopy());

    /// <summary>A sparse copy without the elements whose magnitude is 1e-12 or less.</summary>
    public SparseVector<T> Sparsify() => Sparsify(T.CreateTruncating(1e-12));

    /// <summary>A sparse copy without the elements whose magnitude is the tolerance or less. NaN is kept.</summary>
    public SparseVector<T> Sparsify(T tolerance) => new(SparseCopy(tolerance));

    /// <summary>A copy of every element, implicit zeros included.</summary>
    public T[] ToArray()
    {
        var values = new T[Size];
        CopyTo(values);
        return values;
    }

    /// <summary>Writes every element, implicit zeros included, to the start of a span.</summary>
    public void CopyTo(Span<T> destination)
    {
        destination = destination.Length >= Size ? destination[..Size] : throw Shapes.Mismatch("a copy", Shape, [destination.Length]);
        Stored.CopyTo(destination);
        if (Multiplier != T.One)
        {
            TensorPrimitives.Multiply(destination, Multiplier, destination);
        }
    }

    /// <summary>The first elements, such as <c>[1, 0, 2.5]</c> or <c>{0: 1, 2: 2.5} of 3</c>.</summary>
    public override string ToString()
    {
        var shown = string.Join(", ", ActiveElements.Take(MaxShown).Select(
            element => string.Create(CultureInfo.InvariantCulture, $"{(IsSparse ? $"{element.Index}: " : "")}{element.Value}")));
        var isCut = ActiveCount > MaxShown;
        return IsSparse ? $"{{{shown}{(isCut ? ", …" : "")}}} of {Size}" : isCut ? $"[{shown}, …] of {Size}" : $"[{shown}]";
    }

    internal static NumericVector<T> Of(Storage<T> stored) => stored.IsSparse ? new SparseVector<T>(stored) : new DenseVector<T>(stored);
}
