using System.Text.RegularExpressions;

namespace Weft.Csv;

/// <summary>The readings of a number as .NET parses it, if its decimal mark is a point and if that is a comma.</summary>
internal readonly partial record struct NumberSpelling(string? WithPoint, string? WithComma, bool HasGroups)
{
    /// <summary>What the number proves, or null if it is no number.</summary>
    public Evidence? Evidence => (WithPoint, WithComma) switch
    {
        (null, null) => null,
        (_, null) => Csv.Evidence.DecimalPoint | Grouping,
        (null, _) => Csv.Evidence.DecimalComma | Grouping,
        _ => Csv.Evidence.None,
    };

    private Evidence Grouping => HasGroups ? Csv.Evidence.Grouping : Csv.Evidence.None;

    public static NumberSpelling Of(string text)
    {
        text = text.Replace('\u2212', '-');
        var point = PointNumber().IsMatch(text) ? Plain(text, '.') : null;
        var comma = CommaNumber().IsMatch(text) ? Plain(text, ',') : null;
        return new NumberSpelling(point, comma, text.Contains(point is null ? '.' : ','));
    }

    private static string Plain(string text, char mark)
    {
        if (!text.AsSpan().ContainsAny(mark == '.' ? ", '\u2019\u00A0\u202F" : ". '\u2019\u00A0\u202F"))
        {
            return text.Replace(mark, '.');
        }

        return string.Concat(text.Where(c => c == mark || char.IsAsciiLetterOrDigit(c) || c is '+' or '-')).Replace(mark, '.');
    }

    [GeneratedRegex(@"^[+-]?(([0-9]+|(?!.*[eE])[1-9][0-9]{0,2}((,[0-9]{3})+|([ '\u2019\u00A0\u202F][0-9]{3})+))(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex PointNumber();

    [GeneratedRegex(@"^[+-]?(([0-9]+|(?!.*[eE])[1-9][0-9]{0,2}((\.[0-9]{3})+|([ '\u2019\u00A0\u202F][0-9]{3})+))(,[0-9]+)?|,[0-9]+)([eE][+-]?[0-9]+)?\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex CommaNumber();
}
