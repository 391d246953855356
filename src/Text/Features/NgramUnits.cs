namespace Weft.Text;

/// <summary>Steps through the code points of a text, or through those tokens of a list that are neither null nor empty.</summary>
internal ref struct NgramUnits
{
    private readonly string? _text;
    private readonly IReadOnlyList<string?>? _tokens;
    private readonly int _end;
    private int _next;

    public NgramUnits(string? text) => (_text, _end) = (text, text?.Length ?? 0);

    public NgramUnits(IReadOnlyList<string?> tokens) => (_tokens, _end) = (tokens, tokens.Count);

    public ReadOnlySpan<char> Current { get; private set; }

    public readonly NgramUnits GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_next < _end)
        {
            if (_tokens is null)
            {
                Current = _text.AsSpan(_next, char.IsSurrogatePair(_text!, _next) ? 2 : 1);
                _next += Current.Length;
                return true;
            }

            Current = TokenList.At(_tokens, _next++);
            if (!Current.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }
}
