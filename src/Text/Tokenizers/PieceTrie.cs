using System.Numerics;
using System.Runtime.InteropServices;

namespace Weft.Text;

/// <summary>A WordPiece vocabulary as a tree of code points, with one root for first pieces and one for those marked <c>##</c>.</summary>
internal sealed class PieceTrie
{
    private const int FirstRoot = 1;
    private const int LaterRoot = 2;

    // Open addressing costs one cache miss for a character, where a Dictionary costs two. No edge has the key 0.
    private readonly (long Key, int Node, int Id)[] _slots;
    private readonly int _shift;
    private readonly WordpieceFolding _folding;

    public PieceTrie(string[] vocabulary, WordpieceFolding folding)
    {
        _folding = folding;
        Dictionary<long, (int Node, int Id)> edges = [];
        for (var id = 0; id < vocabulary.Length; id++)
        {
            var piece = vocabulary[id].AsSpan();
            var (node, index) = piece is ['#', '#', _, ..] ? (LaterRoot, 2) : (FirstRoot, 0);
            while (index < piece.Length)
            {
                var codePoint = CodePoints.At(piece, index);
                index += CodePoints.Width(codePoint);
                ref var edge = ref CollectionsMarshal.GetValueRefOrAddDefault(edges, Key(node, (ulong)codePoint), out var exists);
                edge = (exists ? edge.Node : LaterRoot + edges.Count, index == piece.Length ? id : exists ? edge.Id : -1);
                node = edge.Node;
            }
        }

        _slots = new (long, int, int)[BitOperations.RoundUpToPowerOf2((uint)((edges.Count * 3L / 2) + 2))];
        _shift = 64 - BitOperations.Log2((uint)_slots.Length);
        foreach (var (key, edge) in edges)
        {
            _slots[SlotOf(key)] = (key, edge.Node, edge.Id);
        }
    }

    /// <summary>The id of the longest piece at a place in a word, or -1. The place moves past it, and past stripped accents.</summary>
    public int Match(ReadOnlySpan<char> text, int wordEnd, bool isFirst, ref PiecePlace place)
    {
        var (index, pending) = place;
        var (edge, best) = ((Key: 0L, Node: isFirst ? FirstRoot : LaterRoot, Id: -1), -1);
        while (true)
        {
            var reached = new PiecePlace(index, pending);
            while (pending == 0 && index < wordEnd && (pending = _folding.Read(text, ref index)) == 0)
            {
                reached = new(index, 0);
            }

            if (edge.Id >= 0)
            {
                (best, place) = (edge.Id, reached);
            }

            if (pending == 0 || (edge = _slots[SlotOf(Key(edge.Node, pending & WordpieceFolding.Mask))]).Key == 0)
            {
                return best;
            }

            pending >>= WordpieceFolding.Bits;
        }
    }

    private static long Key(int node, ulong codePoint) => ((long)node << WordpieceFolding.Bits) | (long)codePoint;

    /// <summary>The slot that holds the key, or else an empty one.</summary>
    private int SlotOf(long key)
    {
        var slot = (int)(((ulong)key * 0x9E3779B97F4A7C15) >> _shift);
        while (_slots[slot].Key != key && _slots[slot].Key != 0)
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return slot;
    }
}

/// <summary>A place in a folded word, which may lie inside what one character folds to.</summary>
/// <param name="Index">The offset of the first character that has not been read.</param>
/// <param name="Pending">What is left of the character before it.</param>
internal readonly record struct PiecePlace(int Index, ulong Pending)
{
    public bool IsBefore(int wordEnd) => Index < wordEnd || Pending != 0;
}
