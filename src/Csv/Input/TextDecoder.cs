using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Weft.Csv;

/// <summary>Tells UTF-8 from Windows-1252 at the first cell that is not ASCII, however late, and holds every later cell to that.</summary>
internal sealed class TextDecoder(bool isUtf8)
{
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    private static readonly SearchValues<byte> Unassigned = SearchValues.Create([0x81, 0x8D, 0x8F, 0x90, 0x9D]);

    private bool? _isUtf8 = isUtf8 ? true : null;

    /// <summary>The likeliest reading of some bytes, for messages and guesses.</summary>
    public static string Guess(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Windows1252).GetString(bytes);

    /// <summary>Checks a cell that is not ASCII. Returns what is wrong with it, or null if <see cref="Guess"/> reads it rightly.</summary>
    public string? Check(ReadOnlySpan<byte> cell, out bool isUtf8)
    {
        isUtf8 = Utf8.IsValid(cell);
        if (!isUtf8 && _isUtf8 != true && (cell.ContainsAny(Unassigned) || (_isUtf8 is null && LooksForeign(cell))))
        {
            return "is neither UTF-8 nor likely to be Windows-1252. Name the file's encoding with CsvOptions.Encoding.";
        }

        return (_isUtf8 ??= isUtf8) == isUtf8
            ? null
            : $"is {(isUtf8 ? "UTF-8, but earlier text is Windows-1252" : "not valid UTF-8, which the file has been so far")}. "
                + "Save the file in one encoding, or name it with CsvOptions.Encoding.";
    }

    /// <summary>Whether a cell is damaged UTF-8, or a word without one plain letter, as Cyrillic or Greek would be.</summary>
    private static bool LooksForeign(ReadOnlySpan<byte> cell)
    {
        int sequences = 0, strays = 0, accented = 0, plain = 0;
        while (!cell.IsEmpty)
        {
            var valid = Rune.DecodeFromUtf8(cell, out _, out var length) == OperationStatus.Done;
            sequences += valid && length > 1 ? 1 : 0;
            strays += valid ? 0 : 1;
            accented += cell[0] >= 0xC0 ? 1 : 0;
            plain += char.IsAsciiLetter((char)cell[0]) ? 1 : 0;
            cell = cell[length..];
        }

        return sequences >= strays || (plain == 0 && accented >= 5);
    }
}
