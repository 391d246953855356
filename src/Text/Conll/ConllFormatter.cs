using System.Globalization;
using System.Text;

namespace Weft.Text;

/// <summary>Turns sentences into the bytes of a file, and refuses those that would not read back the same.</summary>
internal sealed class ConllFormatter<T>(ConllSeparator separator)
    where T : IStruct<T>
{
    private readonly ConllField<T>[] _fields = ConllField<T>.Of(T.Schema);
    private readonly char _between = separator switch
    {
        ConllSeparator.Tab => '\t',
        ConllSeparator.Spaces => ' ',
        _ => throw new ArgumentOutOfRangeException(nameof(separator)),
    };

    private readonly StringBuilder _text = new();
    private bool? _isConllU;
    private long _count;

    public byte[] Format(T sentence)
    {
        _count++;
        _text.Clear();
        var columns = ColumnsOf(sentence ?? throw Refusal("it is null"));
        for (var token = 0; token < columns[0].Length; token++)
        {
            for (var column = 0; column < columns.Length; column++)
            {
                var value = columns[column][token];
                if ((Fault(value) ?? (column == 0 ? FaultAtLineStart(value!, token) : null)) is { } fault)
                {
                    throw Refusal($"token {token + 1} of {_fields[column].Name} {fault}");
                }

                _text.Append(value).Append(column == columns.Length - 1 ? '\n' : _between);
            }
        }

        var bytes = Encoding.UTF8.GetBytes(_text.Append('\n').ToString());
        return bytes.Length - 1 > ConllOptions.DefaultMaxSentenceBytes ? throw Refusal("it is longer than 64 MiB")
            : _count == 1 && TextInput.OtherFormat(bytes) is { } format ? throw Refusal($"the file would seem to be {format}")
            : _count == 1 && ConllLayout.MayBeComment(_text.ToString().Split('\n', 2)[0])
                ? throw Refusal("it starts like a comment. Use tabs")
            : bytes;
    }

    private static bool HasLoneSurrogate(string value)
    {
        for (var i = 0; i < value.Length; i++)
        {
            if (char.IsSurrogate(value[i]) && !char.IsSurrogatePair(value, i++))
            {
                return true;
            }
        }

        return false;
    }

    private string?[][] ColumnsOf(T sentence)
    {
        var columns = Array.ConvertAll(_fields, field => field.Get(sentence) ?? throw Refusal($"{field.Name} is null"));
        var other = Array.FindIndex(columns, column => column.Length != columns[0].Length);
        return other >= 0
            ? throw Refusal($"{_fields[0].Name} has {columns[0].Length} tokens, but {_fields[other].Name} has {columns[other].Length}")
            : columns[0].Length > 0 ? columns : throw Refusal("it has no tokens. Leave it out");
    }

    private string? Fault(string? value) => value switch
    {
        null or "" => "is null or empty. Write a placeholder such as _",
        _ when value.AsSpan().ContainsAny("\t\r\n\0") => "holds a tab, a line break or a NUL character",
        [' ', ..] or [.., ' '] => "starts or ends with a space",
        _ when (_between == ' ' || _fields.Length == 1) && value.Contains(' ') => "holds a space, which needs tabs and two columns or more",
        _ when HasLoneSurrogate(value) => "holds half a surrogate pair",
        _ => null,
    };

    private string? FaultAtLineStart(string value, int token)
    {
        _isConllU ??= _fields.Length == ConllLayout.ConllUColumns && ConllLayout.IsFirstId(value);
        return value[0] == '\uFEFF' ? "starts with a byte-order mark"
            : ConllLayout.EndsSentence(value) ? $"is {ConllLayout.DocumentStart}, which readers skip"
            : _isConllU.Value && value != (token + 1).ToString(CultureInfo.InvariantCulture) ? "is not its number, as CoNLL-U needs"
            : null;
    }

    private WeftException Refusal(string reason) => new($"Sentence {_count} cannot be written as CoNLL: {reason}.");
}
