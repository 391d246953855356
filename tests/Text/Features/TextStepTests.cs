using System.Text;
using System.Text.Json;
using static Weft.Text.Tests.Document;

namespace Weft.Text.Tests;

public sealed class TextStepTests
{
    [Test]
    public void LowerCaseIgnoresTheCulture()
    {
        using var culture = new CultureScope();
        var model = Fit(d => d.Text.LowerCase());
        Assert.That(model.Predict(new("TITLE")), Is.EqualTo("title"));
        Assert.That(model.Predict(new("IİÉЖ\U00010400\ud800")), Is.EqualTo("iiéж\U00010428\ud800"));
        Assert.That(model.Predict(new(null)), Is.Empty);
    }

    [TestCase(NormalizationForm.FormC, "\u1e9b\u0323 \ufb01 \uac01 \u00c5")]
    [TestCase(NormalizationForm.FormD, "\u017f\u0323\u0307 \ufb01 \u1100\u1161\u11a8 A\u030a")]
    [TestCase(NormalizationForm.FormKC, "\u1e69 fi \uac01 \u00c5")]
    [TestCase(NormalizationForm.FormKD, "s\u0323\u0307 fi \u1100\u1161\u11a8 A\u030a")]
    public void EachFormKeepsHalfAPair(NormalizationForm form, string expected) => Assert.That(
        Fit(d => d.Text.Normalize(form)).Predict(new("\u1e9b\u0323 \ufb01 \uac00\u11a8 \u212b\ud800")), Is.EqualTo(expected + "\ud800"));

    [Test]
    public void FormsAreThoseOfPython()
    {
        var cases = JsonSerializer.Deserialize<string[][]>(Python.Run("unicodedata", """
            import json, random
            from unicodedata import normalize, decomposition, combining, ucd_3_2_0
            known = [chr(c) for c in range(0x20000) if ucd_3_2_0.category(chr(c)) != "Cn"]
            marks = [c for c in known if combining(c)]
            composed = [c for c in known if decomposition(c)]
            pools = [marks, marks[:40], composed, "aeouAsα가각\u1100\u1161\u11a8\u09c7\u09be"]
            random.seed(1)
            texts = composed + [normalize("NFD", c) for c in composed] + ["a" + "".join(random.choices(marks, k=200))]
            texts += ["".join(random.choice(random.choice(pools)) for _ in range(6)) for _ in range(5000)]
            print(json.dumps([[t] + [normalize(f, t) for f in ("NFC", "NFD", "NFKC", "NFKD")] for t in texts]))
            """))!;
        foreach (var (index, form) in Enum.GetValues<NormalizationForm>().Index())
        {
            var actual = Fit(d => d.Text.Normalize(form)).PredictAll(cases.Select(each => new Document(each[0])));
            Assert.That(actual.ToArray(), Is.EqualTo(Array.ConvertAll(cases, each => each[index + 1])), $"{form}");
        }
    }

    [Test]
    public void AMillionMarksAreOrdered() => Assert.That(
        Fit(d => d.Text.Normalize()).Predict(new("x" + string.Concat(Enumerable.Repeat("\u0301\u0323", 500_000)))),
        Is.EqualTo("x" + new string('\u0323', 500_000) + new string('\u0301', 500_000)));

    [Test]
    public void StripAccentsKeepsLettersAndVowelSigns() =>
        Assert.That(Fit(d => d.Text.StripAccents()).Predict(new("Crème e\u0301 Việt øß 한 कु")), Is.EqualTo("Creme e Viet øß 한 कु"));

    [Test]
    public void TokensAreAListOfStrings()
    {
        var tokenizer = new UniversalTokenizer();
        const string Text = "It's 中文, v2.0";
        Assert.That(Fit(d => d.Text.Tokens(tokenizer)).Predict(new(Text)), Is.EqualTo(tokenizer.Split(Text)));
        Assert.That(Fit(d => d.Text.Tokens(tokenizer)).Predict(new(null)), Is.Empty);
        var document = new Placeholder<Document>();
        var last = Pipeline.Create(document, document.Text.Tokens(tokenizer).Select(tokens => tokens[^2])).Fit([]);
        Assert.That(last.Predict(new(Text)), Is.EqualTo("v2"));
    }

    [Test]
    public void StopWordsAreRemoved()
    {
        var english = Fit(d => d.Text.Tokens(new UniversalTokenizer()).RemoveStopWords(StopWords.English));
        Assert.That(english.Predict(new("It's not THE card that I lost")), Is.EqualTo(["not", "card", "lost"]));
        var own = Fit(d => d.Words.RemoveStopWords(["der"], ignoreCase: false));
        Assert.That(own.Predict(Of("Der", null, "der", "", "Hund")), Is.EqualTo(["Der", "Hund"]));
        Assert.That(own.Predict(new(null)), Is.Empty);
    }
}
