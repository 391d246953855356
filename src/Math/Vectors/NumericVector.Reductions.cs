using System.Numerics.Tensors;

namespace Weft.Numerics;

// What gives one number. Implicit zeros count throughout, and NaN spreads.
public abstract partial class NumericVector<T>
{
    private const int StackLength = 512;

    /// <summary>Σ this[i] · other[i]</summary>
    public T Dot(NumericVector<T> other)
    {
        ExpectSameShape(other, "a dot product");
        return Multiplier * other.Multiplier * T.CreateTruncating(SumProducts<T>.Of(Stored, other.Stored));
    }

    /// <summary>The two-norm of the difference.</summary>
    public T EuclideanDistance(NumericVector<T> other) => Distance(other, isEuclidean: true);

    /// <summary>The one-norm of the difference, also called the Manhattan distance.</summary>
    public T L1Distance(NumericVector<T> other) => Distance(other, isEuclidean: false);

    /// <summary>The cosine of the angle between the two, or 0 if either is all zeros.</summary>
    public T CosineSimilarity(NumericVector<T> other)
    {
        var dot = double.CreateTruncating(Dot(other));
        var (norm, otherNorm) = (Norm, other.Norm);
        if (norm == 0 || otherNorm == 0)
        {
            return T.Zero;
        }

        // The products can overflow or vanish where the cosine is an ordinary number.
        var cosine = double.IsFinite(dot) && Sums.IsWellScaled<T>(norm * otherNorm)
            ? dot / norm / otherNorm
            : SumProducts<T>.Of(Unit(this, norm), Unit(other, otherNorm));
        return T.CreateTruncating(Math.Clamp(cosine, -1, 1));

        static Storage<T> Unit(NumericVector<T> vector, double norm)
        {
            var copy = vector.Read().Copy();
            foreach (ref var value in copy.Values)
            {
                value = T.CreateTruncating(double.CreateTruncating(value) / norm);
            }

            return copy;
        }
    }

    /// <summary>1 − <see cref="CosineSimilarity"/></summary>
    public T CosineDistance(NumericVector<T> other) => T.One - CosineSimilarity(other);

    /// <summary>The mean of the elements, or NaN if there are none.</summary>
    public T Mean() => Multiplier * T.CreateTruncating(Sums.Of<T>(Stored.Values) / Size);

    /// <summary>The mean squared distance from the mean. It divides by n.</summary>
    public T Variance() => Variance(Mean());

    /// <summary>The mean squared distance from the given mean. It divides by n.</summary>
    public T Variance(T mean)
    {
        Span<T> buffer = stackalloc T[StackLength];
        Span<double> widened = stackalloc double[StackLength];
        var squares = IsSparse && ActiveCount < Size ? (Size - ActiveCount) * Math.Pow(double.CreateTruncating(mean), 2) : 0;
        for (var rest = Stored.Values; !rest.IsEmpty; rest = rest[Math.Min(rest.Length, StackLength)..])
        {
            var deviations = buffer[..Math.Min(rest.Length, StackLength)];
            TensorPrimitives.Multiply(rest[..deviations.Length], Multiplier, deviations);
            TensorPrimitives.Subtract(deviations, mean, deviations);

            // Summed as floats, the squares would lose more digits the narrower the processor's vectors are.
            TensorPrimitives.ConvertTruncating<T, double>(deviations, widened);
            squares += Math.Pow(Sums.Norm<double>(widened[..deviations.Length]), 2);
        }

        return T.CreateTruncating(squares / Size);
    }

    /// <summary>The greatest element.</summary>
    /// <exception cref="InvalidOperationException">The vector is empty.</exception>
    public T Max() => this[IndexOfMax()];

    /// <summary>The least element.</summary>
    /// <exception cref="InvalidOperationException">The vector is empty.</exception>
    public T Min() => this[IndexOfMin()];

    /// <summary>The index of the first greatest element, or of the first NaN.</summary>
    /// <exception cref="InvalidOperationException">The vector is empty.</exception>
    public int IndexOfMax() => IndexOfExtreme(isMax: true);

    /// <summary>The index of the first least element, or of the first NaN.</summary>
    /// <exception cref="InvalidOperationException">The vector is empty.</exception>
    public int IndexOfMin() => IndexOfExtreme(isMax: false);

    /// <summary>The sum of a function of every element.</summary>
    public T Sum(Func<T, T> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return T.CreateTruncating(Reduce(0.0, (sum, value) => sum + double.CreateTruncating(map(value))));
    }

    /// <summary>Folds every element into a result, from the first to the last.</summary>
    /// <param name="initial">The result for no elements.</param>
    /// <param name="reduce">Takes the result so far and the next element.</param>
    public TResult Reduce<TResult>(TResult initial, Func<TResult, T, TResult> reduce)
    {
        ArgumentNullException.ThrowIfNull(reduce);
        var values = Stored.Values;
        for (int index = 0, position = 0; index < Size; index++)
        {
            var isActive = position < values.Length && Stored.IndexAt(position) == index;
            initial = reduce(initial, isActive ? values[position++] * Multiplier : T.Zero);
        }

        return initial;
    }

    private int IndexOfExtreme(bool isMax)
    {
        if (Size == 0)
        {
            throw new InvalidOperationException("An empty vector has no greatest or least element.");
        }

        ReadOnlySpan<T> values = Read().Values;
        if (values.IsEmpty)
        {
            return 0;
        }

        // Searching for the value makes −0 and 0 a tie.
        var best = isMax ? TensorPrimitives.Max(values) : TensorPrimitives.Min(values);
        var index = Stored.IndexAt(values.IndexOf(best));
        if (ActiveCount == Size || !(isMax ? best <= T.Zero : best >= T.Zero))
        {
            return index;
        }

        var firstImplicit = 0;
        while (firstImplicit < ActiveCount && Stored.IndexAt(firstImplicit) == firstImplicit)
        {
            firstImplicit++;
        }

        return best == T.Zero ? Math.Min(index, firstImplicit) : firstImplicit;
    }

    private T Distance(NumericVector<T> other, bool isEuclidean)
    {
        ExpectSameShape(other, "a distance");
        Span<T> buffer = stackalloc T[StackLength];
        var (left, right) = (Read(), other.Read());
        var pairs = new RowPairs<T>(left, right);
        var total = 0.0;
        for (int done = 0, length = StackLength; length == StackLength; done += length)
        {
            if (IsSparse || other.IsSparse)
            {
                for (length = 0; length < StackLength && pairs.MoveNext(); length++)
                {
                    buffer[length] = pairs.Left - pairs.Right;
                }
            }
            else
            {
                length = Math.Min(StackLength, Size - done);
                TensorPrimitives.Subtract(left.Values.Slice(done, length), right.Values.Slice(done, length), buffer);
            }

            var part = isEuclidean ? Sums.Norm<T>(buffer[..length]) : Sums.OfMagnitudes<T>(buffer[..length]);
            total = isEuclidean && double.IsFinite(total + part) ? double.Hypot(total, part) : total + part;
        }

        return T.CreateTruncating(total);
    }
}
