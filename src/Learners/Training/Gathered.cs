using System.Runtime.InteropServices;

namespace Weft.Learners;

/// <summary>Values from all partitions, in the order of the rows.</summary>
internal sealed class Gathered<T> : IPartialResult<Gathered<T>>, IPortableResult
    where T : unmanaged
{
    public List<T> Items { get; } = [];

    public Span<T> Span => CollectionsMarshal.AsSpan(Items);

    public void Merge(Gathered<T> later) => Items.AddRange(later.Span);

    public void Save(StateWriter state) => state.WriteRaw<T>("items", Span);

    public void Load(StateReader state) => Items.AddRange(state.ReadRaw<T>("items"));
}

internal static class Gathering
{
    public static List<T> Gather<TPartition, T>(this Partitioned<TPartition> partitions, Func<TPartition, IEnumerable<T>> valuesOf)
        where T : unmanaged =>
        partitions.Aggregate(() => new Gathered<T>(), (all, partition) => all.Items.AddRange(valuesOf(partition))).Items;

    /// <summary>The first value that any partition gives, without a look at the later ones.</summary>
    public static T? First<TPartition, T>(this Partitioned<TPartition> partitions, Func<TPartition, IEnumerable<T>> valuesOf)
        where T : unmanaged
    {
        var own = new Gathered<T>();
        own.Items.AddRange(partitions.Local.SelectMany(valuesOf).Take(1));
        return partitions.Context.Combine(own, () => new()).Items is [var first, ..] ? first : null;
    }
}
