using System.Runtime.InteropServices;

namespace Weft.Text;

/// <summary>Counts the rows that each n-gram occurs in, and makes a vocabulary of the frequent ones.</summary>
internal sealed class NgramCensus(NgramShape shape)
{
    private readonly NgramTrie _trie = new();
    private readonly List<(long Rows, long LastRow)> _counts = [];

    public void Add(NgramUnits units, long row)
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
            while (_counts.Count < _trie.Count)
            {
                _counts.Add((0, -1));
            }

            for (var i = shape.MinLength - 1; i < open; i++)
            {
                ref var count = ref CollectionsMarshal.AsSpan(_counts)[ending[i]];
                count = (count.Rows + (count.LastRow == row ? 0 : 1), row);
            }
        }
    }

    public NgramVocabulary Keep(int minCount, int? maxSize)
    {
        var units = _trie.Units.Keys.ToArray();
        var numbers = _trie.Units.Values.ToArray();
        Array.Sort(units, numbers, StringComparer.Ordinal);
        var ranks = new int[_trie.Count];
        foreach (var (rank, number) in numbers.Index())
        {
            ranks[number] = rank;
        }

        var kept = InOrderOfText(ranks).FindAll(ngram => _counts[ngram].Rows >= minCount);
        if (kept.Count > maxSize)
        {
            // The sort is stable, so of equally frequent n-grams the first by text stay.
            kept.RemoveAll(kept.OrderByDescending(ngram => _counts[ngram].Rows).Skip(maxSize.Value).ToHashSet().Contains);
        }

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
