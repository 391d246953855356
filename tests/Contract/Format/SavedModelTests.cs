using System.Collections;
using System.Reflection;
using System.Text.Json.Nodes;

namespace Weft.Contract.Tests;

/// <summary>What a release saved opens in every later one, and predicts the same.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class SavedModelTests
{
    private static Fixture[] All => Fixtures.All;

    [TestCaseSource(nameof(All))]
    public void ItPredictsWhatItDidWhenItWasSaved(Fixture fixture)
    {
        var expected = File.ReadAllLines(fixture.PredictionsPath);
        var model = fixture.Open(fixture.Bytes);
        AssertMatch(model.PredictEach(), expected);
        AssertMatch(model.PredictAll(8 * expected.Length), [.. Enumerable.Repeat(expected, 8).SelectMany(lines => lines)]);
        AssertMatch(fixture.Open(model.Saved()).PredictEach(), expected);
    }

    [TestCaseSource(nameof(All))]
    public void ItsProvenanceGivesThePipelineAndKnowsTheData(Fixture fixture)
    {
        var (model, stored) = (fixture.Open(fixture.Bytes), StoredModels.Parse(fixture.Bytes).Provenance);
        var json = JsonNode.Parse(model.Provenance.ToJson())!;
        Assert.That(
            json["pipeline"]!.AsArray().Select(node => (string?)node!["id"]),
            Is.EqualTo(stored.Pipeline.Nodes.Select(n => n.Step?.Id)));
        Assert.That(model.Provenance.Data!.RowCount, Is.EqualTo(Specimen.Training.Length));

        // The pipeline of a direct call to a trainer takes the labels too, so only Refit restores it.
        if (fixture.ToString() != "direct")
        {
            Assert.That(model.PipelineToMermaid(), Does.Contain($"n{stored.Pipeline.Nodes.Count - 1}"));
        }

        // It restores the pipeline, and throws unless the rows have the hash that they had.
        Assert.That(model.Refit, Throws.Nothing);
    }

    [Test]
    public void EveryLoaderHasAFixture()
    {
        var saved = All.SelectMany(fixture => StoredModels.Parse(fixture.Bytes).AllNodes().Parts()).Select(part => part.Id).ToHashSet();
        var catalog = (IDictionary)typeof(Catalog).GetField("Loaders", BindingFlags.Static | BindingFlags.NonPublic)!.GetValue(null)!;
        string[] ids = [.. catalog.Keys.Cast<string>().Where(id => id.StartsWith("weft.", StringComparison.Ordinal))];
        Assert.That(ids, Does.Contain("weft.field").And.Contain("weft.avroField").And.Contain("weft.onnx.run").And.Contain("weft.tokens"));
        Assert.That(
            ids.Except(saved).Where(id => id != "weft.estimators"),
            Is.Empty,
            "No saved model has these. Add one to Fixtures.cs, as docs/model-format.md describes.");
    }

    [Test]
    public void EveryFileIsTested() =>
        Assert.That(Directory.GetFiles(Fixture.Folder, "*.weft"), Is.EquivalentTo(All.Select(fixture => fixture.ModelPath)));

    [TestCase("(\"a\", [0.25])", "(\"a\", [0.25000400])", true)]
    [TestCase("(\"a\", [0.25])", "(\"a\", [0.2501])", false)]
    [TestCase("(\"a\", [0.25])", "(\"b\", [0.25])", false)]
    [TestCase("{Town#1048575: 1.0}", "{Town#1048574: 1.0}", false)]
    [TestCase("[0.25]", "[NaN]", false)]
    public void OnlyRoundingIsForgiven(string expected, string actual, bool matches) =>
        Assert.That(ResultText.Match(expected, actual), Is.EqualTo(matches));

    private static void AssertMatch(IEnumerable<object?> results, string[] expected) => Assert.That(
        results.Select(ResultText.Of).ToArray(),
        Is.EqualTo(expected).Using<string, string>((actual, line) => ResultText.Match(line, actual)));
}
