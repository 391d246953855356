using System.Buffers;

namespace Weft.Text;

/// <summary>A list in an array of the shared pool, for the length of one call.</summary>
internal ref struct PooledList<T>()
    where T : unmanaged
{
    private T[] _items = [];

    public int Count { get; private set; }

    public readonly Span<T> Span => _items.AsSpan(0, Count);

    public void Add(T item) => Extend(1)[0] = item;

    public void AddRange(scoped ReadOnlySpan<T> items) => items.CopyTo(Extend(items.Length));

    /// <summary>Appends so many items, for the caller to fill.</summary>
    public Span<T> Extend(int count)
    {
        if (count > _items.Length - Count)
        {
            Grow(checked(Count + count));
        }

        Count += count;
        return _items.AsSpan(Count - count, count);
    }

    public void Clear() => Count = 0;

    public readonly void Dispose()
    {
        if (_items.Length > 0)
        {
            ArrayPool<T>.Shared.Return(_items);
        }
    }

    private void Grow(int needed)
    {
        var larger = ArrayPool<T>.Shared.Rent((int)Math.Max(needed, Math.Clamp(2L * Count, 256, Array.MaxLength)));
        Span.CopyTo(larger);
        Dispose();
        _items = larger;
    }
}
