using System.Collections;

namespace Weft;

/// <summary>A machine's partitions. Those on disk are made anew each time that they are asked for.</summary>
internal sealed class PartitionList<T>(T[] held, bool[] isOnDisk, Func<int, T>? load) : IReadOnlyList<T>
{
    public int Count => held.Length;

    public bool[] IsOnDisk => isOnDisk;

    public bool IsInMemory => load is null;

    public T this[int index] => isOnDisk[index] ? load!(index) : held[index];

    public static PartitionList<T> Create(bool[] isOnDisk, Func<int, T> make, TrainingContext context)
    {
        var held = new T[isOnDisk.Length];
        context.For(held.Length, index => held[index] = isOnDisk[index] ? default! : make(index));
        return new(held, isOnDisk, isOnDisk.Contains(true) ? make : null);
    }

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
