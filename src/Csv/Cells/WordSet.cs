using System.Text;

namespace Weft.Csv;

/// <summary>A few words that cells are compared with, whatever their case.</summary>
internal sealed class WordSet
{
    private readonly string[] _words;
    private readonly bool[] _firstBytes = new bool[256];

    public WordSet(IEnumerable<string> words)
    {
        _words = [.. words.Select(word => word.Trim()).Where(word => word != "")];
        foreach (var first in _words.Select(word => word[0]))
        {
            if (char.IsAscii(first))
            {
                _firstBytes[char.ToLowerInvariant(first)] = _firstBytes[char.ToUpperInvariant(first)] = true;
            }
            else
            {
                _firstBytes.AsSpan(128).Fill(true);
            }
        }
    }

    public bool Contains(ReadOnlySpan<byte> cell) => !cell.IsEmpty && _firstBytes[cell[0]] && Search(cell);

    private bool Search(ReadOnlySpan<byte> cell)
    {
        if (!Ascii.IsValid(cell))
        {
            return _words.Contains(TextDecoder.Guess(cell), StringComparer.OrdinalIgnoreCase);
        }

        foreach (var word in _words)
        {
            if (Ascii.EqualsIgnoreCase(cell, word))
            {
                return true;
            }
        }

        return false;
    }
}
