using System.Text;

namespace Weft.Text.Tests;

public sealed class TokenizerExampleTests
{
    [Test]
    public void NonKeepsEmptyTextButNotNull()
    {
        Assert.That(new NonTokenizer().Split("a b"), Is.EqualTo(["a b"]));
        Assert.That(new NonTokenizer().Tokenize(""), Is.EqualTo([new Token("", 0, 0)]));
        Assert.That(new NonTokenizer().Tokenize(null), Is.Empty);
    }

    [TestCase("a  b!", "a|b!")]
    [TestCase("\u00A0a\u3000b\r\n", "a|b")]
    public void Whitespace(string text, string expected) => Check(new WhitespaceTokenizer(), text, expected);

    [TestCase(SplitKind.None, "+a++b+")]
    [TestCase(SplitKind.At, "a|b")]
    [TestCase(SplitKind.Before, "+a|+|+b|+")]
    [TestCase(SplitKind.After, "+|a+|+|b+")]
    [TestCase(SplitKind.BeforeAndAfter, "+|a|+|+|b|+")]
    public void SplitFunction(SplitKind kind, string expected) =>
        Check(SplitFunctionTokenizer.Create((character, _, _) => character.Value == '+' ? kind : SplitKind.None), "+a++b+", expected);

    [Test]
    public void SplitFunctionSeesWholeCharactersAndGivesTypes() => Assert.That(
        SplitFunctionTokenizer.Create((character, _, _) =>
            Rune.IsSymbol(character) ? new SplitDecision(SplitKind.BeforeAndAfter, TokenType.Punctuation) : SplitKind.None).Tokenize("a😀b"),
        Is.EqualTo(new Token[] { new("a", 0, 1), new("😀", 1, 3, TokenType.Punctuation), new("b", 3, 4) }));

    [TestCase("pay 1,200.50 (net).", "pay|1,200.50|net")]
    [TestCase(".5 1/2 a/2 3. 1-2 a`b\\c", "5|1/2|a|2|3|1|2|a|b|c")]
    public void SplitCharacters(string text, string expected) => Check(new SplitCharactersTokenizer(), text, expected);

    [Test]
    public void SplitCharactersOfOnesOwn() => Check(new SplitCharactersTokenizer("😀", ":"), "a😀b😁c 1:2 x:y z.", "a|b😁c|1:2|x|y|z.");

    [TestCase(@"[\.,]?\s+", "Yes, it is.", "Yes|it|is.")]
    [TestCase(@"[\.,]?\s+", "a 1.5 b c", "a|1.5|b|c")]
    [TestCase(" ?, ?", " a,b,c", " a|b|c")]
    [TestCase("(?x) , # a comma", "a,b", "a|b")]
    [TestCase(",", ",a,,b,", "a|b")]
    [TestCase("", "a😀b", "a|😀|b")]
    [TestCase(@"\b", "ab, cd", "ab|, |cd")]
    [TestCase("^a|-", "aab-ab", "ab|ab")]
    [TestCase("x.", "ax😀b", "a|b")]
    [TestCase("(?i)i", "aIbıc", "a|bıc")]
    public void SplitPattern(string pattern, string text, string expected)
    {
        using var culture = new CultureScope();
        Check(new SplitPatternTokenizer(pattern), text, expected);
    }

    [TestCase(@"(a)\1")]
    [TestCase("(?<=a)b")]
    [TestCase("(a{1000}){1000}")]
    public void PatternsThatAreNotLinearAreRefused(string pattern) =>
        Assert.That(() => new SplitPatternTokenizer(pattern), Throws.ArgumentException.With.Message.Contains("linear time"));

    [Test]
    public void APatternThatWouldBacktrackForEverEnds() =>
        Assert.That(new SplitPatternTokenizer("(a+)+b").Split(new string('a', 100_000)), Has.Count.EqualTo(1));

    [Test]
    public void APatternThatRereadsTheTextIsStopped() => Assert.That(
        () => new SplitPatternTokenizer(",.*z|,").Split(new string(',', 2_000_000)),
        Throws.TypeOf<WeftException>().With.Message.Contains("too slow"));

    [TestCase("parseXMLFile2!!", "parse|XMLFile|2|!!")]
    [TestCase("cafe\u0301s ?! 𐐀𐐨𐐀", "cafe\u0301s|?|!|𐐀𐐨|𐐀")]
    public void Shape(string text, string expected) => Check(new ShapeTokenizer(), text, expected);

    [TestCase("Stop, now!", "Stop|,|now|!")]
    [TestCase("can't pay 3.50\r\n🇫🇷🇩🇪", "can't|pay|3.50|🇫🇷|🇩🇪")]
    public void BreakIterator(string text, string expected) => Check(new BreakIteratorTokenizer(), text, expected);

    [Test]
    public void BreakIteratorPassesUnicodesTest()
    {
        var tokenizer = new BreakIteratorTokenizer(keepWhitespace: true);
        string[] cases = [.. File.ReadLines(TestData.Find("unicode/WordBreakTest.txt")).Select(line => line.Split('#')[0].Trim()).Where(
            line => line != "")];
        Assert.That(cases, Has.Length.EqualTo(1823));
        foreach (var line in cases)
        {
            var words = Array.ConvertAll(line.Split('÷', StringSplitOptions.RemoveEmptyEntries), word =>
                string.Concat(word.Split('×').Select(hex => char.ConvertFromUtf32(Convert.ToInt32(hex.Trim(), 16)))));
            Assert.That(tokenizer.Split(string.Concat(words)), Is.EqualTo(words), line);
        }
    }

    [TestCase("v2.0 中文", "v2|0|中|文")]
    [TestCase("ÒÓ 𐐀𐐨 हिन्दी e\u0301a", "ÒÓ|𐐀𐐨|हिन्दी|e\u0301a")]
    [TestCase("\uFEFFa「中」b\0c", "a|中|b|c")]
    public void Universal(string text, string expected) => Check(new UniversalTokenizer(), text, expected);

    [Test]
    public void UniversalOptions()
    {
        Check(new UniversalTokenizer(bigrams: true), "v2.0 中文", "v2|0|中|中文|文");
        Check(new UniversalTokenizer(unigrams: false, bigrams: true), "中文字\n中文a", "中文|文字|中文|a");
        Check(new UniversalTokenizer(unigrams: false), "a中文b", "a|b");
        Check(new UniversalTokenizer(maxTokenLength: 3), "abcdab𐐀c", "abc|dab|𐐀c");
        Check(new UniversalTokenizer(maxTokenLength: 3), "ab𐐀c", "ab|𐐀c");
        Assert.That(new UniversalTokenizer().Split(new string('a', 600)).Select(token => token.Length), Is.EqualTo([256, 256, 88]));
        Assert.That(
            new UniversalTokenizer(sendPunctuation: true, bigrams: true).Tokenize("a, 中文"),
            Is.EqualTo(new Token[]
            {
                new("a", 0, 1), new(",", 1, 2, TokenType.Punctuation), new("中", 3, 4), new("中文", 3, 5, TokenType.Ngram), new("文", 4, 5),
            }));
    }

    [TestCase(true, "don't 中文", "don|'|t|中|文")]
    [TestCase(false, "don't 中文", "don|'|t|中文")]
    [TestCase(true, "a\u00A0b\uFFFDc\0d\u200De\uE000f$€5—", "a|b|c|d|e|f|$|€5|—")]
    public void WordpieceBasic(bool ideographs, string text, string expected) =>
        Check(new WordpieceBasicTokenizer(ideographs), text, expected);

    private static void Check(Tokenizer tokenizer, string text, string expected) =>
        Assert.That(tokenizer.Split(text), Is.EqualTo(expected.Split('|')));
}
