using System.Runtime.InteropServices;

namespace Weft.Text;

/// <summary>
/// Numbers n-grams from 0 without spelling them out: a unit is found by its text, and a longer n-gram by the numbers of its beginning
/// and of its last unit. Any number of threads may look up once nothing more is added.
/// </summary>
internal sealed class NgramTrie
{
    public const int None = -1;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _units =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly Dictionary<long, int> _longer = [];
    private readonly List<(int Beginning, int Last)> _nodes = [];

    public int Count => _nodes.Count;

    /// <summary>The text and the number of each unit.</summary>
    public IReadOnlyDictionary<string, int> Units => _units.Dictionary;

    /// <summary>The parts of an n-gram. A unit begins with <see cref="None"/>, and ends with itself.</summary>
    public (int Beginning, int Last) this[int ngram] => _nodes[ngram];

    public int Find(ReadOnlySpan<char> unit) => _units.TryGetValue(unit, out var found) ? found : None;

    public int Find(int beginning, int last) =>
        beginning != None && last != None && _longer.TryGetValue(Key(beginning, last), out var found) ? found : None;

    public int Add(ReadOnlySpan<char> unit) =>
        Number(ref CollectionsMarshal.GetValueRefOrAddDefault(_units, unit, out var isKnown), isKnown, None, Count);

    public int Add(int beginning, int last) =>
        Number(ref CollectionsMarshal.GetValueRefOrAddDefault(_longer, Key(beginning, last), out var isKnown), isKnown, beginning, last);

    // A long hashes as the exclusive or of its halves, which for two small numbers would mostly collide. An odd factor loses nothing.
    private static long Key(int beginning, int last) => unchecked((((long)beginning << 32) | (uint)last) * 0x1E3779B97F4A7C15);

    private int Number(ref int entry, bool isKnown, int beginning, int last)
    {
        if (!isKnown)
        {
            entry = Count;
            _nodes.Add((beginning, last));
        }

        return entry;
    }
}
