using Weft.Csv;
using Weft.Learners;

namespace Weft.Text.Tests;

[Struct]
public sealed partial record Query(string Label, string Text);

public sealed class ClassificationTests
{
    [Test]
    public void Banking77IsLearnedFromRawText()
    {
        var query = new Placeholder<Query>();
        var terms = query.Text.LowerCase().Tokens(new UniversalTokenizer()).Ngrams(maxLength: 2).TfIdf();
        var model = Pipeline.Create(query, terms.Classify(query.Label, new LinearSvmTrainer()))
            .Fit(new CsvReader<Query>(TestData.Find("banking77/train.csv")));
        Assert.That(model.Evaluate(new CsvReader<Query>(TestData.Find("banking77/test.csv")), q => q.Label).Accuracy, Is.AtLeast(0.885));
    }

    [Test]
    public void ManyClassesGetTheWeightsThatEachGetsAlone([Values] SvmLoss loss, [Values(8, 19)] int classes)
    {
        var random = new Random(classes);
        var rows = Enumerable.Range(0, 400).Select(i => new Query(
            $"c{i % classes}", $"own{(i + random.Next(2)) % classes} w{random.Next(30)} w{random.Next(30)}")).ToArray();
        var query = new Placeholder<Query>();
        var terms = query.Text.Tokens(new WhitespaceTokenizer()).Ngrams().TfIdf();
        var trainer = new LinearSvmTrainer { Loss = loss, L2 = 2, BiasScale = 0.5, Tolerance = 1e-4, MaxIterations = 10_000 };
        var pipeline = Pipeline.Create(query, terms.Classify(query.Label, trainer));
        var all = pipeline.Fit(rows, new() { Threads = 3 }).Part<LinearModel>();
        Assert.That(pipeline.Fit(rows, new() { Threads = 1 }).Part<LinearModel>().Biases, Is.EqualTo(all.Biases));
        foreach (var label in all.Outputs)
        {
            var alone = pipeline.Fit(rows.Select(row => row.Label == label ? row : row with { Label = "rest" })).Part<LinearModel>();
            Assert.That(all.WeightsOf(label).Select(w => w.Weight), Is.EqualTo(alone.WeightsOf(label).Select(w => w.Weight)).Within(2e-3));
            Assert.That(all.BiasOf(label), Is.EqualTo(alone.BiasOf(label)).Within(2e-3));
        }
    }
}
