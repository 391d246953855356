using Weft;
using Weft.Learners;
using Weft.Onnx;

namespace Examples;

/// <summary>Made-up rows for the pages' examples to run on.</summary>
public static class Invented
{
    public static Person[] People { get; } = Rows(i => new Person(
        Age: 20 + (i * 7 % 45),
        HoursPerWeek: 20 + (i * 11 % 30),
        Occupation: i % 3 == 0 ? "Sales" : "Craft",
        Household: i / 2,
        Weight: 1 + (i % 2),
        Income: (i * 7 % 45) + (i % 8) > 28 ? ">50K" : "<=50K"));

    public static House[] Houses { get; } = Rows(i => new House(-124 + (i * 0.07), 33 + (i * 13 % 9), 1 + (i % 7), 90_000 * (1 + (i % 7))));

    public static Article[] Articles { get; } = Rows(i => new Article(i, i < 40 ? ["news"] : i < 80 ? ["news", "sport"] : []));

    public static Sentence[] Sentences { get; } =
        Rows(i => new Sentence(["we", "saw", i % 2 == 0 ? "Oslo" : "Lima", "today"], ["O", "O", "B-LOC", "O"]));

    public static Producer<FeatureVector> Traits(Producer<Person> person) =>
        Features.Concat(person.Age, person.HoursPerWeek, person.Occupation.OneHot());

    public static Pipeline<Person, Classification<string>> Income(IClassificationTrainer? trainer = null)
    {
        var person = new Placeholder<Person>();
        return Pipeline.Create(person, Traits(person).Classify(person.Income, trainer ?? new LogisticRegressionTrainer()));
    }

    public static void WriteEmbedder(string path)
    {
        var graph = new OnnxContext();
        graph.FloatInput(2).Apply(OnnxOperators.Sigmoid).AssignTo(graph.FloatOutput(2, "embedding"));
        File.WriteAllBytes(path, graph.BuildModel());
    }

    public static T[] Rows<T>(Func<int, T> row) => [.. Enumerable.Range(0, 120).Select(row)];
}
