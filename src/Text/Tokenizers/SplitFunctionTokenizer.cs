using System.Text;

namespace Weft.Text;

/// <summary>
/// Splits where a rule says, character by character. Derive from it, with <see cref="ISavable"/> if models are to be saved, or call
/// <see cref="Create"/>.
/// </summary>
public abstract class SplitFunctionTokenizer : Tokenizer
{
    /// <summary>Creates the tokenizer.</summary>
    protected SplitFunctionTokenizer()
    {
    }

    /// <summary>A tokenizer that asks a function. It works in memory, but a model that uses it cannot be saved.</summary>
    public static SplitFunctionTokenizer Create(SplitFunction function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new LambdaSplitFunctionTokenizer(function);
    }

    internal sealed override bool MoveNext(ReadOnlySpan<char> text, ref TokenCursor cursor)
    {
        var (start, type) = (cursor.Position, TokenType.Word);
        for (var index = start; index < text.Length;)
        {
            Rune.DecodeFromUtf16(text[index..], out var character, out var width);
            var decision = Decide(character, index, text);
            switch (decision.Kind)
            {
                case SplitKind.At or SplitKind.Before or SplitKind.BeforeAndAfter when index > start:
                    return cursor.Found(start, index, type);
                case SplitKind.After or SplitKind.BeforeAndAfter:
                    return cursor.Found(start, index + width, decision.Type);
                case SplitKind.At:
                    start = index + width;
                    break;
                case not (SplitKind.None or SplitKind.Before):
                    throw new InvalidOperationException($"The split function's answer at offset {index} is no {nameof(SplitKind)}.");
            }

            (index, type) = (index + width, decision.Type);
        }

        return start < text.Length && cursor.Found(start, text.Length, type);
    }

    /// <inheritdoc cref="SplitFunction"/>
    protected abstract SplitDecision Decide(Rune character, int index, ReadOnlySpan<char> text);

    private sealed class LambdaSplitFunctionTokenizer(SplitFunction function) : SplitFunctionTokenizer
    {
        protected override SplitDecision Decide(Rune character, int index, ReadOnlySpan<char> text) => function(character, index, text);
    }
}
