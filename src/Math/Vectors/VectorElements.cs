using System.Collections;
using System.Numerics;

namespace Weft.Numerics;

/// <summary>An active element of a vector.</summary>
/// <param name="Index">Where it is.</param>
/// <param name="Value">What it is.</param>
public readonly record struct VectorElement<T>(int Index, T Value);

/// <summary>The active elements of a vector. A <c>foreach</c> over them allocates nothing.</summary>
public readonly struct VectorElements<T> : IEnumerable<VectorElement<T>>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly NumericVector<T> _vector;

    internal VectorElements(NumericVector<T> vector) => _vector = vector;

    /// <inheritdoc cref="IEnumerable{T}.GetEnumerator"/>
    public Enumerator GetEnumerator() => new(_vector);

    IEnumerator<VectorElement<T>> IEnumerable<VectorElement<T>>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Steps through the elements.</summary>
    public struct Enumerator : IEnumerator<VectorElement<T>>
    {
        private readonly NumericVector<T> _vector;
        private int _position = -1;

        internal Enumerator(NumericVector<T> vector) => _vector = vector;

        /// <inheritdoc/>
        public readonly VectorElement<T> Current =>
            new(_vector.Stored.IndexAt(_position), _vector.Stored.Values[_position] * _vector.Multiplier);

        readonly object IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext() => ++_position < _vector.ActiveCount;

        void IEnumerator.Reset() => _position = -1;

        readonly void IDisposable.Dispose()
        {
        }
    }
}
