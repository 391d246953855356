using System.Buffers;
using System.Text;

namespace Weft.Csv;

internal sealed class ScalarWriter<T>(ScalarType<T> type, string name, CsvWriteOptions options) : CellWriter<T>
    where T : notnull
{
    public override IEnumerable<string> Headers => [name];

    protected override void WriteValue(T value, List<string> cells, long row)
    {
        var text = type.Format(value);
        cells.Add(value switch
        {
            float or double or decimal => Fraction(text),
            string or char when !IsUnicode(text) =>
                throw new WeftException($"Row {row}: {name} holds half of a surrogate pair, which UTF-8 cannot store."),
            string or char or TimeSpan when options.EscapeFormulas => Formulas.Escape(text),
            _ => text,
        });
    }

    private static bool IsUnicode(ReadOnlySpan<char> text)
    {
        for (int at; (at = text.IndexOfAnyInRange('\uD800', '\uDFFF')) >= 0; text = text[(at + 2)..])
        {
            if (Rune.DecodeFromUtf16(text[at..], out _, out _) != OperationStatus.Done)
            {
                return false;
            }
        }

        return true;
    }

    private string Fraction(string text)
    {
        if (options is { Separator: ',', DecimalSeparator: '.' })
        {
            return text;
        }

        // Outside a plain comma file, 1.234 could be a thousand. 1.2340 cannot.
        var isAmbiguous = text is [.., '.', _, _, _] && NumberSpelling.Of(text).WithComma is not null;
        return (isAmbiguous ? text + "0" : text).Replace('.', options.DecimalSeparator);
    }
}
