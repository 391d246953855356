using System.Numerics;

namespace Weft;

/// <summary>
/// The partitions in a power of two of runs, near the root of their number. Partial results are merged from left to right within a
/// section, and pairwise between sections. A machine gets whole sections, so any number of machines round alike.
/// </summary>
internal readonly record struct Sections(int Partitions)
{
    public int Count { get; } = 1 << BitOperations.Log2((uint)Math.Sqrt(Partitions));

    public int FirstPartitionOf(int section) => Cut(Partitions, section, Count);

    /// <summary>Where a part starts when so many things are cut evenly.</summary>
    public static int Cut(int things, int part, int parts) => (int)((long)part * things / parts);
}
