namespace Weft.Learners;

internal static class Gathering
{
    public static IEnumerable<T> Gather<TPartition, T>(this Partitioned<TPartition> partitions, Func<TPartition, IEnumerable<T>> valuesOf)
        where T : unmanaged =>
        partitions.Aggregate(() => new Runs<T>(), (runs, partition) => runs.Add([.. valuesOf(partition)])).All.SelectMany(run => run);

    /// <summary>The first value that any partition gives, without a look at the later ones.</summary>
    public static T? First<TPartition, T>(this Partitioned<TPartition> partitions, Func<TPartition, IEnumerable<T>> valuesOf)
        where T : unmanaged
    {
        var own = new Runs<T>();
        own.Add([.. partitions.Local.SelectMany(valuesOf).Take(1)]);
        return partitions.Context.Combine(own, () => new()).All is [var first, ..] ? first[0] : null;
    }
}
