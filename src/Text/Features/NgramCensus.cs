using System.Runtime.InteropServices;

namespace Weft.Text;

/// <summary>Counts the rows that each n-gram occurs in, and makes a vocabulary of the frequent ones.</summary>
/// <param name="shape">What is counted.</param>
/// <param name="room">The most n-grams that it holds. Beyond that it forgets all.</param>
internal sealed class NgramCensus(NgramShape shape, int room) : IPartialResult<NgramCensus>, IPortableResult
{
    private NgramTrie _trie = new();
    private List<(long Rows, long LastRow)> _counts = [];

    public int Room { get; set; } = room;

    public int Count => _trie.Count;

    public bool HasOverflowed { get; private set; }

    public void Add(NgramUnits units, long row, NgramSlice slice)
    {
        if (slice is { Bits: 0, Candidates: null })
        {
            AddAll(units, row);
        }
        else
        {
            AddSlice(units, row, slice);
        }

        ForgetIf(Count > Room);
    }

    public void Merge(NgramCensus later)
    {
        if (!HasOverflowed && !later.HasOverflowed)
        {
            var numbers = _trie.AddAll(later._trie);
            for (var ngram = 0; ngram < numbers.Length; ngram++)
            {
                CountOf(numbers[ngram]).Rows += later.CountOf(ngram).Rows;
            }
        }

        ForgetIf(later.HasOverflowed || Count > Room);
    }

    public void Save(StateWriter state)
    {
        state.Write("overflowed", HasOverflowed);
        _trie.Save(state);
        state.WriteRaw<long>("rows", [.. _counts.Select(count => count.Rows)]);
    }

    public void Load(StateReader state)
    {
        HasOverflowed = state.ReadBoolean("overflowed");
        _trie.Load(state);
        _counts = [.. state.ReadRaw<long>("rows").ToArray().Select(rows => (rows, -1L))];
    }

    /// <summary>A census of only the n-grams that a vocabulary would keep.</summary>
    public NgramCensus Frequent(int minCount, int? maxSize)
    {
        var vocabulary = ToVocabulary(minCount, maxSize, out var rows);
        var kept = new NgramCensus(shape, int.MaxValue);
        var units = Array.ConvertAll(vocabulary.Units, unit => kept._trie.Add(unit));
        for (var feature = 0; feature < vocabulary.Count; feature++)
        {
            var ngram = units[vocabulary[feature][0]];
            foreach (var unit in vocabulary[feature][1..])
            {
                ngram = kept._trie.Add(ngram, units[unit]);
            }

            kept.CountOf(ngram).Rows = rows[feature];
        }

        return kept;
    }

    public NgramVocabulary ToVocabulary(int minCount, int? maxSize) => ToVocabulary(minCount, maxSize, out _);

    private ref (long Rows, long LastRow) CountOf(int ngram)
    {
        while (_counts.Count <= ngram)
        {
            _counts.Add((0, -1));
        }

        return ref CollectionsMarshal.AsSpan(_counts)[ngram];
    }

    private void Note(int ngram, long row)
    {
        ref var count = ref CountOf(ngram);
        count = (count.Rows + (count.LastRow == row ? 0 : 1), row);
    }

    private void ForgetIf(bool overflows)
    {
        if (overflows)
        {
            (HasOverflowed, _trie, _counts) = (true, new(), []);
        }
    }

    private void AddAll(NgramUnits units, long row)
    {
        // The n-grams that end at the latest unit, shortest first.
        Span<int> ending = stackalloc int[shape.MaxLength];
        var open = 0;
        foreach (var unit in units)
        {
            var last = _trie.Add(unit);
            open = Math.Min(open + 1, ending.Length);
            for (var i = open - 1; i > 0; i--)
            {
                ending[i] = _trie.Add(ending[i - 1], last);
            }

            ending[0] = last;
            for (var i = shape.MinLength - 1; i < open; i++)
            {
                Note(ending[i], row);
            }
        }
    }

    private void AddSlice(NgramUnits units, long row, NgramSlice slice)
    {
        using var ngrams = new NgramHashes(units, shape, stackalloc ulong[64]);
        for (var start = 0; ngrams.MoveNext();)
        {
            for (; start < ngrams.Start; start++)
            {
                units.MoveNext();
            }

            if (slice.Contains(ngrams.Hash))
            {
                Note(Spell(units, ngrams.Length), row);
            }
        }
    }

    /// <summary>Adds the n-gram of the next so many units.</summary>
    private int Spell(NgramUnits units, int length)
    {
        var ngram = NgramTrie.None;
        for (var i = 0; i < length && units.MoveNext(); i++)
        {
            ngram = i == 0 ? _trie.Add(units.Current) : _trie.Add(ngram, _trie.Add(units.Current));
        }

        return ngram;
    }

    private NgramVocabulary ToVocabulary(int minCount, int? maxSize, out long[] rows)
    {
        var units = _trie.Units.Keys.ToArray();
        var numbers = _trie.Units.Values.ToArray();
        Array.Sort(units, numbers, StringComparer.Ordinal);
        var ranks = new int[_trie.Count];
        foreach (var (rank, number) in numbers.Index())
        {
            ranks[number] = rank;
        }

        var kept = InOrderOfText(ranks).FindAll(ngram => CountOf(ngram).Rows >= minCount);
        if (kept.Count > maxSize)
        {
            // The sort is stable, so of equally frequent n-grams the first by text stay.
            kept.RemoveAll(kept.OrderByDescending(ngram => CountOf(ngram).Rows).Skip(maxSize.Value).ToHashSet().Contains);
        }

        rows = [.. kept.Select(ngram => CountOf(ngram).Rows)];
        List<int> starts = [0], spellings = [];
        foreach (var ngram in kept)
        {
            for (var rest = ngram; rest != NgramTrie.None; rest = _trie[rest].Beginning)
            {
                spellings.Add(ranks[_trie[rest].Last]);
            }

            spellings.Reverse(starts[^1], spellings.Count - starts[^1]);
            starts.Add(spellings.Count);
        }

        int[] used = [.. spellings.Distinct().Order()];
        foreach (var (index, rank) in used.Index())
        {
            ranks[rank] = index;
        }

        return new(Array.ConvertAll(used, rank => units[rank]), [.. starts], [.. spellings.Select(rank => ranks[rank])]);
    }

    /// <summary>Walks the trie depth first, taking the continuations of each n-gram by the rank of their last unit.</summary>
    private List<int> InOrderOfText(int[] ranks)
    {
        int[] ngrams = [.. Enumerable.Range(0, _trie.Count)];
        Array.Sort(Array.ConvertAll(ngrams, ngram => ((long)_trie[ngram].Beginning << 32) + ranks[_trie[ngram].Last]), ngrams);
        var firstContinuation = new int[ngrams.Length];
        for (var i = ngrams.Length - 1; i >= _trie.Units.Count; i--)
        {
            firstContinuation[_trie[ngrams[i]].Beginning] = i;
        }

        var ordered = new List<int>(ngrams.Length);
        Visit(NgramTrie.None, 0);
        return ordered;

        void Visit(int beginning, int first)
        {
            for (var i = first; i < ngrams.Length && _trie[ngrams[i]].Beginning == beginning; i++)
            {
                ordered.Add(ngrams[i]);
                Visit(ngrams[i], firstContinuation[ngrams[i]]);
            }
        }
    }
}
