using System.IO.Compression;
using System.Text;

namespace Weft.Text.Tests.Conll;

public sealed class ConllReaderTests
{
    private const string Plain = "#\tSYM\ncafé\tNOUN\n\nGo\tVERB\n\n";
    private const string PlainRead = "#/SYM café/NOUN | Go/VERB";

    private const string ConllU = "# sent_id = 1\n# text = del New York\n1-2\tdel\t_\t_\t_\t_\t_\t_\t_\t_\n"
        + "1\tde\tde\tADP\tP\t_\t0\troot\t_\t_\n2\t#\t#\tSYM\tS\t_\t1\tdep\t_\t_\n2.1\tgap\t_\tX\t_\t_\t_\t_\t_\t_\n"
        + "3\tNew York\tNY\tPROPN\tN\t_\t1\tobl\t_\t_\n\n# only a comment\n\n1\tGo\tgo\tVERB\tV\t_\t0\troot\t_\t_\n";

    [TestCase(Plain)]
    [TestCase("# SYM\n  café    NOUN \n \t\n\n\nGo\tVERB")]
    [TestCase("\n\n#\tSYM\t\t\r\ncafé \t NOUN\r\n\t\r\nGo\tVERB\r\n")]
    [TestCase("#\tSYM\rcafé\tNOUN\r\rGo\tVERB\r")]
    [TestCase("#\tSYM\r\r\ncafé\tNOUN\r\r\n\r\r\nGo\tVERB\r\r\n")]
    [TestCase("-DOCSTART- -X- -X- O\n\n#\tSYM\ncafé\tNOUN\n-DOCSTART-\nGo\tVERB\n")]
    [TestCase("\uFEFF#\tSYM\ncafé\tNOUN\n\n\uFEFFGo\tVERB\n")]
    public void LayoutsReadAlike(string text) => Assert.That(Read(text), Is.EqualTo(PlainRead));

    [Test]
    public void UnicodeEncodingsAreFound([Values("utf-8", "utf-16", "utf-16BE")] string name, [Values] bool marked, [Values] bool packed)
    {
        var (encoding, file) = (Encoding.GetEncoding(name), new MemoryStream());
        using (Stream output = packed ? new GZipStream(file, CompressionMode.Compress) : file)
        {
            output.Write([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Plain)]);
        }

        Assert.That(Read(file.ToArray()), Is.EqualTo(PlainRead));
    }

    [Test]
    public void AnotherEncodingMustBeNamed()
    {
        var bytes = Encoding.Latin1.GetBytes(Plain);
        Assert.That(() => Read(bytes), Throws.TypeOf<ConllException>().With.Message.StartsWith("a.conll line 2: this is not UTF-8"));
        Assert.That(Read(bytes, new() { Encoding = Encoding.Latin1 }), Is.EqualTo(PlainRead));
    }

    [Test]
    public void ConllUKeepsOnlyItsWords()
    {
        Assert.That(Read(ConllU), Is.EqualTo("de/ADP #/SYM New York/PROPN | Go/VERB"));
        Assert.That(Read(ConllU[ConllU.IndexOf("1-2", StringComparison.Ordinal)..]), Is.EqualTo(Read(ConllU)));
        Assert.That(Read(ConllU, new() { Columns = [3, 5] }), Is.EqualTo("de/P #/S NY/N | go/V"));
        Assert.That(Read("# id = 7\n1\tOslo\tB-LOC\n", new() { Columns = [2, -1] }), Is.EqualTo("Oslo/B-LOC"));
    }

    [TestCase("", "")]
    [TestCase("#\tSYM\n1\tNUM\n1-2\tNUM\n", "#/SYM 1/NUM 1-2/NUM")]
    [TestCase("New York\tLOC\n \tO\n\"\tO\na\u00A0b\u2028\tO\n", "New York/LOC  /O \"/O a\u00A0b\u2028/O")]
    public void WordsStayWords(string text, string expected) => Assert.That(Read(text), Is.EqualTo(expected));

    [TestCase("a\tX\n\nb\n", 3, "is 1, but 2 on line 1")]
    [TestCase("a X\r\nNew York X\r\n", 2, "holds spaces")]
    [TestCase("a\tX\rb X\r", 2, "Separator = Spaces")]
    [TestCase("a\tX\n\n# note\n", 3, "CommentPrefix")]
    [TestCase("# id = 1\na\tX\n", 1, "CommentPrefix")]
    [TestCase("\nEU NNP B-NP B-ORG\n", 2, "ConllOptions.Columns")]
    [TestCase("a\nb\n", 1, "no column for Tags")]
    [TestCase("a\tX\nb\0\tY\n", 2, "NUL character")]
    [TestCase(ConllU + "1\tOn\ton\tADP\tP\t_\t0\troot\t_\t_\n", 12, "the number 2")]
    [TestCase("PK\u0003\u0004", null, "zip archive")]
    public void FaultsNameTheirLine(string text, int? line, string message)
    {
        var error = Assert.Throws<ConllException>(() => Read(text))!;
        Assert.That((error.FileName, error.Line), Is.EqualTo(("a.conll", (long?)line)));
        Assert.That(error.Message, Does.Contain(message));
    }

    [Test]
    public void OptionsSettleWhatIsOpen()
    {
        Assert.That(Read("EU NNP B-NP B-ORG\n", new() { Columns = [1, -1] }), Is.EqualTo("EU/B-ORG"));
        Assert.That(Read("# id = 1\n#\tX\n", new() { CommentPrefix = "# " }), Is.EqualTo("#/X"));
        Assert.That(Read("a\tX\nb Y\n", new() { Separator = ConllSeparator.Spaces }), Is.EqualTo("a/X b/Y"));
        Assert.That(() => Read("EU\n", new() { Columns = [1, -1] }), Throws.TypeOf<ConllException>().With.Message.Contains("for Tags"));
        Assert.That(() => Read("", new() { Columns = [0, 1] }), Throws.ArgumentException);
        Assert.That(() => Read("", new() { Columns = [1] }), Throws.ArgumentException);
        Assert.That(() => new ConllReader<Unordered>("a"), Throws.TypeOf<WeftException>().With.Message.Contains("list of strings"));
    }

    [Test]
    public void LongLinesAndSentencesAreReadUpToTheLimit()
    {
        var text = new string('é', 5_000_000) + "\tX\r\n" + string.Concat(Enumerable.Repeat("ab\tY\r\n", 20_000));
        Assert.That(
            Open<Tagged>(text).Single().Words.Select(word => word.Length), Is.EqualTo([5_000_000, .. Enumerable.Repeat(2, 20_000)]));
        Assert.That(() => Read(text, new() { MaxSentenceBytes = 1000 }), Throws.Exception.Message.Contains("line 1: the line is longer"));
        Assert.That(() => Read(Plain, new() { MaxSentenceBytes = 12 }), Throws.Exception.Message.Contains("line 2: the sentence is"));
    }

    [Test]
    public void OnlyWhatIsWantedIsRead()
    {
        Assert.That(Open<Tagged>(Plain).Read(new HashSet<string> { "Tags" }).First().Words, Is.Null.Or.Empty);
        Assert.That(Open<PerhapsTagged>("a\n").Single().Tags, Is.Null);
        Assert.That(Open<Untagged>(Plain).First().Words, Is.EqualTo(["#", "café"]));

        var sentence = new Placeholder<Tagged>();
        var model = Pipeline.Create(sentence, sentence.Words.WordFeatures()).Fit(Open<Tagged>(Plain));
        Assert.That(model.PredictAll(Open<Tagged>("a\nb\n\nc\n")).Select(tokens => tokens.Count), Is.EqualTo([2, 1]));
    }

    [Test]
    public void TheEnglishTreebankReadsAsSplittingItDoes()
    {
        var path = TestData.Find("ewt/train.txt");
        var reader = new ConllReader<Tagged>(path);
        var expected = File.ReadAllText(path).Split("\n\n", StringSplitOptions.RemoveEmptyEntries)
            .Select(block => block.TrimEnd('\n').Replace('\t', '/').Replace('\n', ' ')).ToArray();
        Assert.That(reader.Concat(reader).Select(sentence => sentence.ToString()), Is.EqualTo([.. expected, .. expected]));
    }

    private static ConllReader<T> Open<T>(string text)
        where T : IStruct<T> => new(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private static string Read(string text, ConllOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    private static string Read(byte[] bytes, ConllOptions? options = null) =>
        string.Join(" | ", new ConllReader<Tagged>(new MemoryStream(bytes), options, "a.conll"));
}
