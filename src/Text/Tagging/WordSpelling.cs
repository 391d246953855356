using System.Buffers;
using System.Globalization;
using System.Text;

namespace Weft.Text;

/// <summary>The traits of one word as spans, so that looking them up makes no string.</summary>
internal readonly ref struct WordSpelling : IDisposable
{
    public const int TraitCount = (int)WordTrait.Suffix4 + 1;

    private const int LongestShape = 16;

    private readonly char[] _buffer;
    private readonly ReadOnlySpan<char> _word;
    private readonly ReadOnlySpan<char> _lower;
    private readonly ReadOnlySpan<char> _shape;

    public WordSpelling(string word)
    {
        _buffer = ArrayPool<char>.Shared.Rent(word.Length + LongestShape + 1);
        _word = word;
        _lower = _buffer.AsSpan(0, _word.ToLowerInvariant(_buffer));
        _shape = _buffer.AsSpan(word.Length, WriteShape(word, _buffer.AsSpan(word.Length)));
    }

    /// <summary>A trait's value. A word has no affix that is longer than itself.</summary>
    public bool TryGet(WordTrait trait, out ReadOnlySpan<char> value)
    {
        value = trait switch
        {
            WordTrait.Word => _word,
            WordTrait.Lower => _lower,
            WordTrait.Shape => _shape,
            <= WordTrait.Prefix3 => Prefix(trait - WordTrait.Prefix1 + 1),
            _ => Suffix(trait - WordTrait.Suffix1 + 1),
        };
        return trait <= WordTrait.Shape || !value.IsEmpty;
    }

    public void Dispose() => ArrayPool<char>.Shared.Return(_buffer);

    // Runs are cut to two, which still tells an initial from an acronym: McDonald's is XxXxx'x.
    private static int WriteShape(ReadOnlySpan<char> word, Span<char> shape)
    {
        var (length, run, previous) = (0, 0, default(Rune));
        foreach (var rune in word.EnumerateRunes())
        {
            if (ShapeOf(rune) is not { } kind)
            {
                continue;
            }

            (run, previous) = (kind == previous ? run + 1 : 1, kind);
            if (run <= 2 && (length += kind.EncodeToUtf16(shape[length..])) >= LongestShape)
            {
                break;
            }
        }

        return length;
    }

    private static Rune? ShapeOf(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.UppercaseLetter or UnicodeCategory.TitlecaseLetter => new Rune('X'),
        UnicodeCategory.LowercaseLetter => new Rune('x'),
        UnicodeCategory.OtherLetter or UnicodeCategory.ModifierLetter => new Rune('a'),
        UnicodeCategory.DecimalDigitNumber or UnicodeCategory.LetterNumber or UnicodeCategory.OtherNumber => new Rune('d'),
        UnicodeCategory.OtherSymbol => new Rune('s'),
        UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark
            or UnicodeCategory.Format => null,
        _ => rune,
    };

    private ReadOnlySpan<char> Prefix(int codePoints)
    {
        var end = 0;
        for (; codePoints > 0 && end < _lower.Length; codePoints--)
        {
            Rune.DecodeFromUtf16(_lower[end..], out _, out var width);
            end += width;
        }

        return codePoints == 0 ? _lower[..end] : default;
    }

    private ReadOnlySpan<char> Suffix(int codePoints)
    {
        var start = _lower.Length;
        for (; codePoints > 0 && start > 0; codePoints--)
        {
            Rune.DecodeLastFromUtf16(_lower[..start], out _, out var width);
            start -= width;
        }

        return codePoints == 0 ? _lower[start..] : default;
    }
}
