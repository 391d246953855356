using System.Text.RegularExpressions;

namespace Weft.Text.Tests.Tagging;

public sealed class WordFeatureTests
{
    internal static Model<Sentence, FeatureSequence> Fit(
        Func<Placeholder<Sentence>, Producer<FeatureSequence>> build, params Sentence[] rows)
    {
        var sentence = new Placeholder<Sentence>();
        return Pipeline.Create(sentence, build(sentence)).Fit(rows);
    }

    internal static string[] Names(FeatureVector token) =>
        [.. Enumerable.Range(0, token.Names.Count).Where(i => token.Values[i] != 0).Select(i => token.Names[i])];

    [Test]
    public void AWordHasItsOwnTraitsAndFewerOfItsNeighbours()
    {
        var row = new Sentence(["The", "Dogs", "ran", "42"]);
        var token = Fit(s => s.Words.WordFeatures(window: 2), row).Reloaded().Predict(row)[1];
        Assert.That(string.Join(' ', Names(token)).Replace("Words", "", StringComparison.Ordinal), Is.EqualTo(
            "[-2] (before the start) [-1].lower=the [-1].shape=Xxx [-1].prefix2=th [-1].suffix2=he "
            + "[0]=Dogs [0].lower=dogs [0].shape=Xxx [0].prefix1=d [0].prefix2=do [0].prefix3=dog "
            + "[0].suffix1=s [0].suffix2=gs [0].suffix3=ogs [0].suffix4=dogs "
            + "[+1].lower=ran [+1].shape=xx [+1].prefix2=ra [+1].suffix2=an [+2].lower=42 [+2].shape=dd"));
    }

    [TestCase("McDonald's", "XxXxx'x")]
    [TestCase("U.S.", "X.X.")]
    [TestCase("1,000.50", "d,dd.dd")]
    [TestCase("E\u0301TE\u0301", "XX")]
    [TestCase("東京都", "aa")]
    [TestCase("Москва", "Xxx")]
    [TestCase("\U00010400\U00010428", "Xx")]
    [TestCase("", "")]
    public void ShapesSuitAnyScript(string word, string shape)
    {
        var row = new Sentence([word]);
        Assert.That(Names(Fit(s => s.Words.WordFeatures(0), row).Predict(row)[0]), Does.Contain($"Words[0].shape={shape}"));
    }

    [Test, SetCulture("tr-TR")]
    public void LowerCaseIgnoresTheCulture() => Assert.That(
        Names(Fit(s => s.Words.WordFeatures(0), new Sentence(["it"])).Predict(new(["IT"]))[0]), Does.Contain("Words[0].lower=it"));

    [Test]
    public void FeaturesAreThoseThatCountingByHandKeeps([Values(0, 1, 3)] int window, [Values(1, 4)] int minCount)
    {
        var random = new Random(window + minCount);
        string[] letters = ["a", "B", "é", "7", "-", "\U00010400", "\u0301", "\uD800"];
        string? Word() => random.Next(20) == 0 ? null : string.Concat(random.GetItems(letters, random.Next(6)));
        Sentence[] rows =
            [.. Enumerable.Range(0, 1210).Select(_ => new Sentence([.. Enumerable.Range(0, random.Next(4)).Select(_ => Word())]))];
        var kept = rows[..1200].SelectMany(row => row.Words!.SelectMany((_, i) => ByHand(row.Words!, i, window)))
            .CountBy(name => name).Where(name => name.Value >= minCount).Select(name => name.Key).ToHashSet();
        var model = Fit(s => s.Words.WordFeatures(window, minCount), rows[..1200]).Reloaded();
        foreach (var row in rows[1190..])
        {
            foreach (var (i, token) in model.Predict(row).Index())
            {
                Assert.That(
                    Names(token).Where(name => !name.Contains(".shape=", StringComparison.Ordinal) && !name.EndsWith(')')),
                    Is.EquivalentTo(ByHand(row.Words!, i, window).Where(kept.Contains)));
            }
        }
    }

    [Test]
    public void AnyLengthWorks([Values(0, 1, 10_000)] int length)
    {
        var row = new Sentence([.. Enumerable.Range(0, length).Select(i => $"w{i % 50}")]);
        var model = Fit(s => s.Words.WordFeatures(), row, new(null));
        Assert.That(model.Predict(row), Has.Count.EqualTo(length));
        Assert.That(model.Predict(new(null)), Is.Empty);
        Assert.That(model.Predict(new([new string('x', 10_000_000), null, ""])), Has.Count.EqualTo(3));
    }

    [Test]
    public void SymbolsAreTakenAsTheyAre()
    {
        var model = Fit(s => s.Tags.WindowFeatures(window: 1), new Sentence(null, ["A", "b"]));
        Assert.That(model.Predict(new(null, ["A", "b", "a"])).Select(Names), Is.EqualTo(new string[][]
        {
            ["Tags[-1] (before the start)", "Tags[0]=A", "Tags[+1]=b"], ["Tags[-1]=A", "Tags[0]=b"], ["Tags[+1] (after the end)"],
        }));
    }

    private static IEnumerable<string> ByHand(string?[] words, int token, int window)
    {
        for (var at = Math.Max(0, token - window); at <= Math.Min(words.Length - 1, token + window); at++)
        {
            if (words[at] is not { } word)
            {
                continue;
            }

            var (place, lower) = ($"Words[{(at > token ? "+" : "")}{at - token}]", word.ToLowerInvariant());
            var points = Regex.Matches(lower, "[\uD800-\uDBFF][\uDC00-\uDFFF]|.").Select(m => m.Value).ToArray();
            int[] lengths = Math.Abs(at - token) switch { 0 => [1, 2, 3, 4], 1 => [2], _ => [] };
            string?[] names =
            [
                at == token ? $"{place}={word}" : null,
                $"{place}.lower={lower}",
                .. lengths.Where(n => n <= Math.Min(3, points.Length)).Select(n => $"{place}.prefix{n}={string.Concat(points[..n])}"),
                .. lengths.Where(n => n <= points.Length).Select(n => $"{place}.suffix{n}={string.Concat(points[^n..])}"),
            ];
            foreach (var name in names.OfType<string>())
            {
                yield return name;
            }
        }
    }
}
