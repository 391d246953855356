using System.Buffers;
using System.Runtime.CompilerServices;

namespace Weft;

/// <summary>Scratch space from the shared pool.</summary>
internal readonly struct PooledArray<T>(int length) : IDisposable
{
    private readonly T[] _array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => _array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(_array, RuntimeHelpers.IsReferenceOrContainsReferences<T>());
}
