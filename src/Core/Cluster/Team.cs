using System.Numerics;

namespace Weft;

/// <summary>The machines of one fit. Partial results go up a tree of them to machine 0, and the total comes down another.</summary>
internal sealed class Team(IFitPeers peers, long rowCount)
{
    public long RowCount => rowCount;

    public Sections Sections { get; } = SectionsOf(rowCount);

    public (int First, int End) OwnSections => (FirstUnitOf(peers.Index, Sections.Count), FirstUnitOf(peers.Index + 1, Sections.Count));

    public (long First, long End) OwnRows =>
        (FirstRowOf(rowCount, peers.Index, peers.Count), FirstRowOf(rowCount, peers.Index + 1, peers.Count));

    public static Sections SectionsOf(long rows) => new(checked((int)((rows + RowFeed<int>.BatchSize - 1) / RowFeed<int>.BatchSize)));

    public static long FirstRowOf(long rows, int machine, int machines)
    {
        var sections = SectionsOf(rows);
        return Math.Min(rows, (long)sections.FirstPartitionOf(Sections.Cut(sections.Count, machine, machines)) * RowFeed<int>.BatchSize);
    }

    public TPartial Combine<TPartial>(TPartial own, Func<TPartial> create)
        where TPartial : class, IPartialResult<TPartial>
    {
        var tree = new MergeTree<TPartial>(peers.Index);
        tree.Add(own);
        return Total(tree, peers.Count, create);
    }

    /// <summary>Finishes the tree of all units, in which each block is merged by the machine that has its first unit.</summary>
    public TPartial Total<TPartial>(MergeTree<TPartial> own, int units, Func<TPartial> create)
        where TPartial : class, IPartialResult<TPartial>
    {
        var (first, end) = (FirstUnitOf(peers.Index, units), FirstUnitOf(peers.Index + 1, units));
        for (var unit = first; unit > 0 && unit < end; unit += unit & -unit)
        {
            var block = Merge(unit, unit & -unit);
            peers.Send(OwnerOf(unit & (unit - 1), units), Pack(block));
            (block as IDisposable)?.Dispose();
        }

        var total = first == 0 ? Merge(0, (int)BitOperations.RoundUpToPowerOf2((uint)units)) : null;
        var message = total is null ? peers.Receive((peers.Index - 1) / 2) : Pack(total);
        for (var child = (2 * peers.Index) + 1; child <= (2 * peers.Index) + 2 && child < peers.Count; child++)
        {
            peers.Send(child, message);
        }

        return total ?? Unpack(message, create());

        TPartial Merge(int start, int size)
        {
            if (start >= end)
            {
                return Unpack(peers.Receive(OwnerOf(start, units)), create());
            }

            if (own.Find(start, size) is { } whole)
            {
                return whole;
            }

            var left = Merge(start, size / 2);
            if (start + (size / 2) < units)
            {
                left.Merge(Merge(start + (size / 2), size / 2));
            }

            return left;
        }
    }

    private static IPortableResult Portable(object partial) => partial as IPortableResult ?? throw new WeftException(
        $"{TypeNames.Short(partial.GetType())} has to travel between machines, so it must implement {nameof(IPortableResult)}.");

    private static byte[] Pack(object partial) => StateWriter.Pack(Portable(partial).Save);

    private static TPartial Unpack<TPartial>(byte[] message, TPartial empty)
        where TPartial : class
    {
        Portable(empty).Load(StateReader.Unpack(message));
        return empty;
    }

    private int FirstUnitOf(int machine, int units) => Sections.Cut(units, machine, peers.Count);

    private int OwnerOf(int unit, int units) => (int)((((unit + 1L) * peers.Count) - 1) / units);
}
