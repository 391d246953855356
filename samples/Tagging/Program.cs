using Weft;
using Weft.Learners;
using Weft.Text;

Sentence[] sentences = [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "sentences.txt")).Select(Parse)];

var sentence = new Placeholder<Sentence>();
var pipeline = Pipeline.Create(sentence, sentence.Words.WordFeatures(window: 1).Tag(sentence.Tags, new CrfTrainer { L2 = 0.1 }));
Console.WriteLine(pipeline.Fit(sentences[..^6]).Evaluate(sentences[^6..], each => each.Tags));

var model = pipeline.Fit(sentences);
var words = "Book a flight from Helsinki to Los Angeles next Thursday".Split(' ');
var tagged = model.Predict(new Sentence(words, []));
Console.WriteLine($"\n{string.Join(' ', words)}\n{tagged}");
foreach (var chunk in tagged.Chunks)
{
    Console.WriteLine($"  {chunk.Type}: {string.Join(' ', words[chunk.Range])} ({chunk.Confidence:F2})");
}

var strongest = model.Part<CrfModel>().WeightsOf("B-PLACE").OrderByDescending(feature => feature.Weight).Take(3);
Console.WriteLine($"\nWhat speaks most for B-PLACE: {string.Join(", ", strongest.Select(feature => feature.Name))}");

static Sentence Parse(string line)
{
    string[][] tokens = [.. line.Split(' ').Select(token => token.Split('/'))];
    return new([.. tokens.Select(token => token[0])], [.. tokens.Select(token => token.ElementAtOrDefault(1) ?? "O")]);
}

[Struct]
internal sealed partial record Sentence(string[] Words, string[] Tags);
