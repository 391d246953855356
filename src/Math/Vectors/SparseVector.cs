using System.Numerics;

namespace Weft.Numerics;

/// <summary>Creates sparse vectors.</summary>
public static class SparseVector
{
    /// <summary>
    /// A vector that holds copies of the values at the given indices, in any order but none twice, and is zero elsewhere.
    /// </summary>
    public static SparseVector<T> Create<T>(int size, ReadOnlySpan<int> indices, ReadOnlySpan<T> values)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var (ownIndices, ownValues) = (indices.ToArray(), values.ToArray());
        if (FaultOf(ownIndices) is not null && indices.Length == values.Length)
        {
            Array.Sort(ownIndices, ownValues);
        }

        return FaultOf(ownIndices) is { } fault
            ? throw new ArgumentException(fault, nameof(indices))
            : new(new Storage<T>(1, size, ownValues, ownIndices));

        string? FaultOf(int[] given) => Shapes.FaultOfSparse(1, size, [0, ownValues.Length], given, ownValues.Length);
    }

    /// <summary>A vector of named values. Values of one name add up, and a name without an index is left out.</summary>
    /// <param name="features">The values, none of which may be NaN.</param>
    /// <param name="indices">The index of each known name. There is one element for each.</param>
    /// <param name="addBias">Whether to add a last element that is 1.</param>
    /// <exception cref="ArgumentException">There are values, but no name is known, which is most likely a mistake.</exception>
    public static SparseVector<T> FromFeatures<T>(
        IEnumerable<KeyValuePair<string, T>> features, IReadOnlyDictionary<string, int> indices, bool addBias = false)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(features);
        ArgumentNullException.ThrowIfNull(indices);
        var sums = new Dictionary<int, T>();
        string? unknown = null;
        foreach (var (name, value) in features)
        {
            if (T.IsNaN(value))
            {
                throw new ArgumentException($"The feature {name} is NaN. Give it a value, or leave it out.", nameof(features));
            }

            if (!indices.TryGetValue(name, out var index))
            {
                unknown ??= name;
                continue;
            }

            sums[index] = (uint)index < (uint)indices.Count
                ? sums.GetValueOrDefault(index) + value
                : throw new ArgumentException($"The index of {name} is {index}, but there are {indices.Count} names.", nameof(indices));
        }

        if (sums.Count == 0 && unknown is not null)
        {
            throw new ArgumentException($"None of the features, such as {unknown}, has an index.", nameof(features));
        }

        if (addBias)
        {
            sums[indices.Count] = T.One;
        }

        return Create<T>(indices.Count + (addBias ? 1 : 0), [.. sums.Keys], [.. sums.Values]);
    }
}

/// <summary>A vector that stores a fixed set of elements. The others are zero.</summary>
public sealed class SparseVector<T> : NumericVector<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    internal SparseVector(Storage<T> stored)
        : base(stored)
    {
    }

    /// <summary>The indices of the active elements, ascending.</summary>
    public ReadOnlySpan<int> Indices => Stored.Indices;

    /// <summary>The active elements themselves, one for each of <see cref="Indices"/>.</summary>
    public Span<T> Values => Stored.Values;

    /// <inheritdoc/>
    public override SparseVector<T> Copy() => new(Stored.Copy());

    /// <inheritdoc/>
    public override SparseVector<T> Scale(T factor) => new(ScaledCopy(factor));
}
