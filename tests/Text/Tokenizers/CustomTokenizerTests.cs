namespace Weft.Text.Tests;

/// <summary>Every run of so many characters, in upper case: tokens that overlap, and are spelled otherwise than in the text.</summary>
public sealed class ShingleTokenizer(int length) : CustomTokenizer, ISavable
{
    public string Id => "test.shingles";

    [Loader("test.shingles")]
    public static ShingleTokenizer Load(StateReader state) => new(state.ReadInt32("length"));

    public void Save(StateWriter state) => state.Write("length", length);

    protected override IEnumerable<Token> FindTokens(string text) => Enumerable.Range(0, Math.Max(0, text.Length - length + 1))
        .Select(start => new Token(text.Substring(start, length).ToUpperInvariant(), start, start + length, TokenType.Ngram));
}

public sealed class CustomTokenizerTests
{
    [Test]
    public void EveryWayOfAskingGivesItsTokens()
    {
        var tokenizer = new ShingleTokenizer(2);
        Token[] expected = [new("AB", 0, 2, TokenType.Ngram), new("B1", 1, 3, TokenType.Ngram), new("12", 2, 4, TokenType.Ngram)];
        List<Token> enumerated = [];
        foreach (var token in tokenizer.Enumerate("ab12"))
        {
            Assert.That(token.Id, Is.EqualTo(-1));
            enumerated.Add(token.ToToken());
        }

        var text = new Placeholder<string>();
        Assert.That(tokenizer.Tokenize("ab12"), Is.EqualTo(expected).And.EqualTo(enumerated));
        Assert.That(tokenizer.Split("ab12"), Is.EqualTo(["AB", "B1", "12"]));
        Assert.That(Model.Create(text, text.Tokens(tokenizer)).Reloaded().Predict("ab12"), Is.EqualTo(["AB", "B1", "12"]));
    }

    [Test]
    public void ItIsAskedAboutEmptyTextButNotAboutNull()
    {
        var tokenizer = new Fixed(new Token("<s>", 0, 0));
        Assert.That(tokenizer.Split(""), Is.EqualTo(["<s>"]));
        Assert.That(tokenizer.Split(null), Is.Empty);
    }

    [TestCase("x", 0, 2, "token 2 the offsets 0 to 2")]
    [TestCase("x", 3, 2, "token 2 the offsets 3 to 2")]
    [TestCase("x", 2, 5, "between 1 and 4")]
    [TestCase(null, 2, 3, "token 2 no text")]
    public void ABadTokenIsRefused(string? text, int start, int end, string message) => Assert.That(
        () => new Fixed(new("b", 1, 2), new(text!, start, end)).Split("abcd"),
        Throws.InvalidOperationException.With.Message.Contains(message));

    [Test]
    public void AnEnumeratorHasNoTokenBeforeItsFirstOrAfterItsLast([Values(0, 2, 3)] int moves) => Assert.That(
        () =>
        {
            var tokens = new WhitespaceTokenizer().Enumerate("one");
            for (var move = 0; move < moves; move++)
            {
                tokens.MoveNext();
            }

            return tokens.Current.Start;
        },
        Throws.InvalidOperationException);

    private sealed class Fixed(params Token[] tokens) : CustomTokenizer
    {
        protected override IEnumerable<Token> FindTokens(string text) => tokens;
    }
}
