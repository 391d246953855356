namespace Weft.Text.Tests;

[Struct]
public sealed partial record Document(string? Text, IList<string?>? Words = null, string Label = "")
{
    internal static Model<Document, T> Fit<T>(Func<Placeholder<Document>, IProducer<T>> build, params IEnumerable<Document> rows)
    {
        var document = new Placeholder<Document>();
        return Pipeline.Create(document, build(document)).Fit(rows).Reloaded();
    }

    internal static Document Of(params string?[] words) => new(null, words);
}
