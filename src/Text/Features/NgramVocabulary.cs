using System.Globalization;
using System.Text;

namespace Weft.Text;

/// <summary>The n-grams that have a feature, in the order of the features.</summary>
/// <param name="Units">The tokens or characters that they are made of, in ordinal order.</param>
/// <param name="Starts">Where each n-gram starts in <paramref name="Spellings"/>, and then where the last one ends.</param>
/// <param name="Spellings">One n-gram after another, as indices into <paramref name="Units"/>.</param>
internal sealed record NgramVocabulary(string[] Units, int[] Starts, int[] Spellings)
{
    public int Count => Starts.Length - 1;

    public ReadOnlySpan<int> this[int feature] => Spellings.AsSpan(Starts[feature]..Starts[feature + 1]);

    public static NgramVocabulary Load(StateReader state, NgramShape shape)
    {
        var (units, starts, spellings) = (state.ReadValues<string>("units"), state.ReadInt32s("starts"), state.ReadInt32s("ngrams"));
        if (units.Any(string.IsNullOrEmpty) || units.Zip(units.Skip(1), string.CompareOrdinal).Any(order => order >= 0))
        {
            throw state.Invalid("the units are empty or out of order");
        }

        if (starts is not [0, ..] || starts[^1] != spellings.Length || spellings.Any(unit => (uint)unit >= (uint)units.Length)
            || starts.Zip(starts.Skip(1), (start, end) => (long)end - start).Any(n => n < shape.MinLength || n > shape.MaxLength))
        {
            throw state.Invalid("an n-gram has a wrong length or an unknown unit");
        }

        var loaded = new NgramVocabulary(units, starts, spellings);
        return Enumerable.Range(0, loaded.Count).Skip(1).All(feature => loaded[feature - 1].SequenceCompareTo(loaded[feature]) < 0)
            ? loaded
            : throw state.Invalid("the n-grams are out of order");
    }

    public void Save(StateWriter state)
    {
        state.WriteValues<string>("units", Units);
        state.Write("starts", Starts);
        state.Write("ngrams", Spellings);
    }

    /// <summary>Tokens with spaces between them, or characters in quotes. No two n-grams get the same name.</summary>
    public string NameOf(int feature, bool ofCharacters)
    {
        var units = this[feature].ToArray().Select(unit => Units[unit]);
        return ofCharacters
            ? Quoted(string.Concat(units))
            : string.Join(' ', units.Select(unit => Quoted(unit) is var quoted && NeedsQuotes(unit, quoted) ? quoted : unit));

        static bool NeedsQuotes(string unit, string quoted) => quoted.Length > unit.Length + 2 || unit.Contains(' ');
    }

    private static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        for (var i = 0; i < text.Length; i++)
        {
            _ = text[i] switch
            {
                '"' or '\\' => quoted.Append('\\').Append(text[i]),
                _ when char.IsSurrogatePair(text, i) => quoted.Append(text[i]).Append(text[++i]),
                not ' ' and var c when char.IsWhiteSpace(c) || char.GetUnicodeCategory(c)
                    is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate =>
                    quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}"),
                var c => quoted.Append(c),
            };
        }

        return quoted.Append('"').ToString();
    }
}
