using System.IO.Hashing;
using System.Text;
using static Weft.Text.Tests.Document;

namespace Weft.Text.Tests;

public sealed class NgramTests
{
    private static readonly Tokenizer Spaces = new WhitespaceTokenizer();
    private static readonly Document[] Animals = [new("red fox red hen"), new("red hen"), new("the fox the fox the end"), new("")];

    [Test]
    public void CountsAreAsInADictionary([Range(0, 11)] int seed, [Values] bool ofCharacters)
    {
        var random = new Random(seed);
        string[] units = ofCharacters ? ["a", "b", "B", "é", "😀", "c"] : ["a", "ab", "B", "😀", "c", .. "defghijk".Select(c => $"{c}x")];
        var rows = Enumerable.Range(0, seed < 2 ? 2500 : 40).Select(_ => random.GetItems(units, random.Next(9))).ToArray();
        var (least, minCount, maxSize) = (1 + random.Next(2), 1 + random.Next(3), seed % 2 == 0 ? (int?)null : 1 + random.Next(40));
        var most = least + random.Next(3);
        var kept = rows[5..].SelectMany(row => Runs(row).Distinct()).CountBy(run => run).Where(entry => entry.Value >= minCount)
            .OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key, StringComparer.Ordinal).Take(maxSize ?? int.MaxValue)
            .Select(entry => entry.Key).Order(StringComparer.Ordinal).ToArray();

        var documents = Array.ConvertAll(rows, row => new Document(Join(row)));
        var model = Fit(
            d => ofCharacters
                ? d.Text.CharacterNgrams(most, least, minCount, maxSize)
                : d.Text.Tokens(Spaces).Ngrams(most, least, minCount, maxSize),
            documents[5..]);
        Assert.That(Names(model.Predict(documents[0])).Select(name => name.Trim('"')), Is.EqualTo(kept));
        foreach (var (row, features) in rows.Zip(model.PredictAll(documents[..40])))
        {
            var counts = Runs(row).CountBy(run => run).ToDictionary();
            Assert.That(Values(features), Is.EqualTo(kept.Select(run => (float)counts.GetValueOrDefault(run))));
        }

        string Join(string[] run) => string.Join(ofCharacters ? "" : " ", run);
        IEnumerable<string> Runs(string[] row) =>
            from start in Enumerable.Range(0, row.Length)
            from length in Enumerable.Range(least, most - least + 1)
            where start + length <= row.Length
            select Join(row[start..(start + length)]);
    }

    // The figures are from CountVectorizer and TfidfVectorizer of scikit-learn 1.2.1.
    [Test]
    public void FiguresAreThoseOfScikitLearn()
    {
        var text = new Document("the red red red fox owl");
        var counts = Fit(Counts, Animals).Predict(text);
        string[] names = ["end", "fox", "fox red", "fox the", "hen", "red", "red fox", "red hen", "the", "the end", "the fox"];
        Assert.That(Names(counts), Is.EqualTo(names));
        Expect(counts, [0, 1, 0, 0, 0, 3, 1, 0, 1, 0, 0]);
        Expect(Fit(d => Counts(d).TfIdf(), Animals).Predict(text), [0, 0.2750582, 0, 0, 0, 0.8251747, 0.3488765, 0, 0.3488765, 0, 0]);
        Expect(Fit(d => Counts(d).TfIdf(sublinear: true), Animals).Predict(text),
            [0, 0.3405675, 0, 0, 0, 0.7147191, 0.4319667, 0, 0.4319667, 0, 0]);
        Expect(Fit(d => Counts(d).TfIdf(unitLength: false), Animals).Predict(text),
            [0, 1.510826, 0, 0, 0, 4.532477, 1.916291, 0, 1.916291, 0, 0]);
        Expect(Fit(d => d.Text.CharacterNgrams(3, 2, minCount: 3).TfIdf(), Animals).Predict(new("red hen end")), [0.8944272, 0.4472136]);
        Assert.That(Values(Fit(d => Counts(d).TfIdf(), Animals).Predict(new(null))), Is.All.Zero);

        static Producer<FeatureVector> Counts(Placeholder<Document> d) => d.Text.Tokens(Spaces).Ngrams(2);
        static void Expect(FeatureVector actual, double[] expected) => Assert.That(Values(actual), Is.EqualTo(expected).Within(1e-6));
    }

    [Test]
    public void TfIdfTakesDenseCountsAndNamesWhatIsNoCount()
    {
        var document = new Placeholder<Document>();
        var counts = Learners.Features.Concat(document.Label.Select(label => label.Length - 1.0), document.Label.Select(_ => 4.0));
        var model = Pipeline.Create(document, counts.TfIdf(unitLength: false)).Fit([new("", Label: "a"), new("", Label: "ab")]);
        Assert.That(Values(model.Predict(new("", Label: "abc"))), Is.EqualTo([2 * (1 + Math.Log(1.5)), 4]).Within(1e-6));
        Assert.That(() => model.Predict(new("")), Throws.TypeOf<StepException>().With.Message.Contains("is negative"));
    }

    [Test]
    public void NamesTellAllNgramsApart()
    {
        Document[] rows = [Of("new", null, "", "york"), Of("new york"), Of("\"new", "york\""), Of("\ud800"), Of("a\tb"), new(null)];
        var features = Fit(d => d.Words.Ngrams(2), rows).Predict(rows[1]);
        Assert.That(features.Names, Is.Unique.And.Contain("Ngrams(Words)=new york").And.Contain(@"Ngrams(Words)=""a\u0009b"""));
        Assert.That(features["Ngrams(Words)=\"new york\""], Is.EqualTo(1));
        Assert.That(Values(features).Sum(), Is.EqualTo(1));
    }

    [Test]
    public void BucketsAreThoseOfChainedXxh3([Values(7, 1000)] int buckets)
    {
        string[] units = ["a", "😀", "a", "😀", "é"];
        var expected = new float[buckets];
        foreach (var run in Enumerable.Range(0, 4).Select(i => units[i..(i + 2)]).Concat(units.Skip(2).Select((_, i) => units[i..(i + 3)])))
        {
            expected[run.Aggregate(0UL, (hash, unit) => XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(unit), (long)hash)) % (ulong)buckets]++;
        }

        Assert.That(Values(Fit(d => d.Words.HashedNgrams(3, 2, buckets)).Predict(Of(units))), Is.EqualTo(expected));
        Assert.That(Values(Fit(d => d.Text.HashedCharacterNgrams(3, 2, buckets)).Predict(new(string.Concat(units)))), Is.EqualTo(expected));
    }

    [Test]
    public void KnownNgramsCostNoStrings()
    {
        const int Tokens = 60_000;
        var document = new Placeholder<Document>();
        var pipeline = Pipeline.Create(document, Learners.Features.Concat(
            document.Text.Tokens(Spaces).Ngrams(3).TfIdf(), document.Text.CharacterNgrams(), document.Text.Tokens(Spaces).HashedNgrams(2)));
        Document[] rows = [new(string.Concat(Enumerable.Repeat("red fox hen ", Tokens / 3)))];
        var model = pipeline.Fit(rows);

        // A token's place takes 8 bytes, and the shortest string 24.
        Assert.That(Allocated(() => pipeline.Fit(rows, new() { Threads = 1 })), Is.LessThan(12 * Tokens));
        Assert.That(Allocated(() => model.Predict(rows[0])), Is.LessThan(9 * Tokens));

        static long Allocated(Action action) => Enumerable.Range(0, 3).Min(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            action();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        });
    }

    [Test]
    public void ALineOfTenMegabytesIsCounted()
    {
        var line = new Document(string.Concat(Enumerable.Repeat("Abcd Efgh ", 1_000_000)));
        var counts = Fit(d => d.Text.LowerCase().Tokens(Spaces).Ngrams(2), line).Predict(line);
        Assert.That(Values(counts), Is.EqualTo([1e6, 1e6, 1e6, 1e6 - 1]));
    }

    [Test]
    public void BadSettingsAreRefusedByName()
    {
        var d = new Placeholder<Document>();
        Refused("minLength", () => d.Words.Ngrams(minLength: 0));
        Refused("maxLength", () => d.Words.Ngrams(minLength: 2));
        Refused("maxLength", () => d.Text.CharacterNgrams(101));
        Refused("minCount", () => d.Words.Ngrams(minCount: 0));
        Refused("maxSize", () => d.Words.Ngrams(maxSize: 0));
        Refused("buckets", () => d.Words.HashedNgrams(buckets: 0));
        Refused("words", () => d.Words.RemoveStopWords([null!]));

        static void Refused(string name, Action wire) =>
            Assert.That(Assert.Catch<ArgumentException>(() => wire())!.ParamName, Is.EqualTo(name));
    }

    private static IEnumerable<string> Names(FeatureVector features) => features.Names.Select(name => name[(name.IndexOf('=') + 1)..]);

    private static float[] Values(FeatureVector features) => features.Values.ToArray();
}
