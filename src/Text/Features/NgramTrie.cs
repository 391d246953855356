using System.Runtime.InteropServices;

namespace Weft.Text;

/// <summary>
/// Numbers n-grams from 0 without spelling them out: a unit is found by its text, and a longer n-gram by the numbers of its beginning
/// and of its last unit.
/// </summary>
internal sealed class NgramTrie
{
    public const int None = -1;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _units =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly PairIndex _longer = new();
    private readonly List<(int Beginning, int Last)> _nodes = [];

    public int Count => _nodes.Count;

    /// <summary>The text and the number of each unit.</summary>
    public IReadOnlyDictionary<string, int> Units => _units.Dictionary;

    /// <summary>The parts of an n-gram. A unit begins with <see cref="None"/>, and ends with itself.</summary>
    public (int Beginning, int Last) this[int ngram] => _nodes[ngram];

    public int Add(ReadOnlySpan<char> unit)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(_units, unit, out var isKnown);
        return Keep(isKnown ? number : number = Count, None, Count);
    }

    public int Add(int beginning, int last) => Keep(_longer.FindOrAdd(beginning, last, Count), beginning, last);

    /// <summary>Adds another trie's n-grams, and gives their numbers in this one.</summary>
    public int[] AddAll(NgramTrie other) => AddAll(other.Units.Keys, CollectionsMarshal.AsSpan(other._nodes));

    public void Save(StateWriter state)
    {
        state.WriteValues<string>("units", [.. Units.Keys]);
        state.WriteRaw<(int, int)>("nodes", CollectionsMarshal.AsSpan(_nodes));
    }

    public void Load(StateReader state) => AddAll(state.ReadValues<string>("units"), state.ReadRaw<(int, int)>("nodes"));

    // The units come in the order of their numbers, and every n-gram after its parts.
    private int[] AddAll(IEnumerable<string> units, ReadOnlySpan<(int Beginning, int Last)> nodes)
    {
        using var texts = units.GetEnumerator();
        var numbers = new int[nodes.Length];
        for (var ngram = 0; ngram < nodes.Length; ngram++)
        {
            var (beginning, last) = nodes[ngram];
            numbers[ngram] = beginning == None && texts.MoveNext() ? Add(texts.Current) : Add(numbers[beginning], numbers[last]);
        }

        return numbers;
    }

    private int Keep(int number, int beginning, int last)
    {
        if (number == Count)
        {
            _nodes.Add((beginning, last));
        }

        return number;
    }
}
