namespace Weft.Text.Tests.Tagging;

public sealed class WordFeatureTests
{
    internal static Model<Sentence, FeatureSequence> Fit(
        Func<Placeholder<Sentence>, Producer<FeatureSequence>> build, params Sentence[] rows)
    {
        var sentence = new Placeholder<Sentence>();
        return Pipeline.Create(sentence, build(sentence)).Fit(rows);
    }

    internal static string[] Names(FeatureVector token) => [.. token.Names.Where((_, i) => token.Values[i] != 0)];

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
}
