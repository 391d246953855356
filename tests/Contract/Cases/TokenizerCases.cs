using Weft.Text;

namespace Weft.Contract.Tests;

internal sealed class TokenizerCases : ICases
{
    private static readonly Tokenizer[] Tokenizers =
    [
        new NonTokenizer(),
        new WhitespaceTokenizer(),
        new SplitCharactersTokenizer("!o", "."),
        new SplitPatternTokenizer(@"\W+"),
        new ShapeTokenizer(),
        new BreakIteratorTokenizer(keepWhitespace: true),
        new UniversalTokenizer(sendPunctuation: true, maxTokenLength: 4),
        new WordpieceBasicTokenizer(),
        new WordpieceTokenizer(["[UNK]", "the", "high", "low", "ro", "##ad", "city", "##0", "##1", ","], new() { NeverSplit = ["no."] }),
    ];

    public IEnumerable<Case> Steps => Tokenizers.Select(tokenizer => Case.Of(tokenizer.GetType().Name, row => row.Text.Tokens(tokenizer)));
}
