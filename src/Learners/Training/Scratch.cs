using System.Buffers;

namespace Weft.Learners;

/// <summary>Uninitialized numbers from the shared pool.</summary>
internal readonly struct Scratch<T>(int length) : IDisposable
    where T : unmanaged
{
    private readonly T[] _array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => _array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(_array);
}
