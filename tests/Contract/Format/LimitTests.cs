using System.Runtime.InteropServices;
using Google.Protobuf;
using Weft.Onnx;
using Weft.Onnx.Runtime;
using Weft.Stored;

namespace Weft.Contract.Tests;

[Struct]
public sealed partial record Fork(Fork? Left, Fork? Right);

/// <summary>Files made to cost far more than their size, which chance would seldom find.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class LimitTests
{
    private const int MaxValues = 1 << 25;

    [TestCase("numbers", "weft.vector", "size")]
    [TestCase("numbers", "weft.elements", "length")]
    [TestCase("token-features", "weft.denseTokenFeatures", "width")]
    [TestCase("crf-of-vectors", "weft.tokenVectors", "size")]
    [TestCase("direct", "weft.vector", "size")]
    public void BillionsOfDenseFeaturesAreRefused(string name, string id, string entry) => Assert.That(
        Ordeal.Run(Fixtures.Named(name), Edit(name, nodes => StepOf(nodes, id).At(entry).Integer = 2_000_000_000)), Is.False);

    [TestCase("hashed", "weft.hashCategories")]
    [TestCase("hashed-ngrams", "weft.hashNgrams")]
    [TestCase("tree-of-hashes", "weft.hashCategories")]
    public void BillionsOfBucketsCostNothingUntilTheyCannotBeNumbered(string name, string id)
    {
        Assert.That(Ordeal.Run(Fixtures.Named(name), Edit(name, nodes => StepOf(nodes, id).At("buckets").Integer = 2_000_000_000)));
        AssertRefused(name, nodes => StepOf(nodes, id).At("buckets").Integer = int.MaxValue, "the limit is 2147483647");
    }

    [TestCase("numbers", 22, "feature values for each row")]
    [TestCase("categories", 11, "times over")]
    [TestCase("ngrams", 20, "times over")]
    [TestCase("token-features", 11, "times over")]
    public void AChainThatDoublesIsRefused(string name, int links, string reason) => AssertRefused(
        name, nodes => Chain(nodes, name == "token-features" ? "weft.tokenFeatures.concat" : "weft.concat", links, uses: 2), reason);

    [Test]
    public void WhatWouldNotOpenIsNotSaved()
    {
        var row = new Placeholder<Specimen>();
        var doubled = Enumerable.Range(0, 11).Aggregate(row.Town.Hashed(4), (features, _) => Features.Concat(features, features));
        Assert.That(() => Model.Create(row, doubled).Save(Stream.Null), Throws.TypeOf<WeftException>().With.Message.Contains("times over"));
    }

    [Test]
    public void TheWidestModelOpensAndAWideOneIsScoredInSmallBatches()
    {
        Assert.That(() => OpenWide(MaxValues), Throws.Nothing);
        Assert.That(() => OpenWide(MaxValues + 1), Throws.TypeOf<ModelFileException>().With.Message.Contains($"the limit is {MaxValues}"));

        var model = OpenWide(MaxValues / 3);
        var read = 0;
        var rows = Enumerable.Range(0, 100).Where(_ => ++read > 0).Select(_ => Specimen.Inputs[0]);
        Assert.That(() => model.PredictAll(rows, new() { Threads = 1 }).First(), Throws.TypeOf<StepException>());
        Assert.That(read, Is.EqualTo(3));

        static Model<Specimen, FeatureVector> OpenWide(int length) => Model.Load<Specimen, FeatureVector>(new MemoryStream(Edit(
            "numbers", nodes =>
            {
                var elements = nodes.Single(node => node.Step?.Id == "weft.elements").Clone();
                elements.Step.At("length").Integer = length;
                nodes.Add(elements);
            })));
    }

    [Test]
    public void WideChainsOfNothingAreNotWalkedPathByPath() => Assert.That(Ordeal.Run(Fixtures.Named("numbers"), Edit("numbers", nodes =>
    {
        Chain(nodes, "weft.concat", links: 1, uses: 0);
        Chain(nodes, "weft.concat", links: 7, uses: 100);
    })));

    [Test]
    public void AVeryLongChainPredictsAndDoesNotOverflowTheStackForAName()
    {
        var file = Edit("ngrams", nodes => Chain(nodes, "weft.concat", links: 20_000, uses: 1));
        var model = Model.Load<Specimen, FeatureVector>(new MemoryStream(file));
        var features = model.Predict(Specimen.Inputs[0]);
        Assert.That(features.Values, Is.EqualTo(((FeatureVector)Original("ngrams").First()!).Values));

        Exception? error = null;
        var thread = new Thread(() => error = Assert.Catch(() => _ = features.Names[0]), maxStackSize: 500_000);
        thread.Start();
        thread.Join();
        Assert.That(error, Is.TypeOf<WeftException>());
    }

    [Test]
    public void StructsThatShareTheirHalvesAreNotUnfolded()
    {
        var input = new Placeholder<Fork>();
        var model = Rewritten(Model.Create(input, Fork.Assemble(input, input)), nodes =>
        {
            var fork = nodes[^1].Step;
            var none = new Part { Id = "weft.constant", Version = 1, State = new() };
            none.State.Entries.Add([new Entry { Name = "type", Value = fork.At("type") }, new Entry { Name = "value", Value = new() }]);
            nodes.Add(new Node { Step = none });
            Chain(nodes, fork, links: 60, uses: 2);
        });
        var result = model.Predict(new(null, null));
        Assert.That(ReferenceEquals(result.Left, result.Right) && result.Left is not null);
        Assert.That(model.Reloaded().Steps, Has.Count.EqualTo(62));
    }

    [Test]
    public void APathOfFieldsHasANameOfBoundedLength()
    {
        var input = new Placeholder<Fork>();
        var model = Rewritten(Model.Create(input, input.Left), nodes => Chain(nodes, nodes[^1].Step, links: 2000, uses: 1));
        Assert.That(model.Steps.Max(step => step.Name.Length), Is.EqualTo(1024));
    }

    [Test]
    public void ManySmallTreesOverAWideSpaceStaySmall()
    {
        // One split on feature 4,000,000, and two leaves of two outputs.
        byte[] tree = [0x81, 0xA4, 0xE8, 0x03, .. MemoryMarshal.AsBytes<float>([0.5f, 1]), 0, 2, 2, 0, 2, 1, 4, 0, 2, 2, 0, 6, 1, 8];
        var file = Edit("tree-of-hashes", nodes =>
        {
            StepOf(nodes, "weft.hashCategories").At("buckets").Integer = 4_000_000;
            StepOf(nodes, "weft.tree").At("nodes").Blob = ByteString.CopyFrom(tree);
        });
        var fixture = Fixtures.Named("tree-of-hashes");
        Assert.That(Ordeal.Run(fixture, file));

        // The feature after the buckets is X.
        var expected = Specimen.Inputs.Select(row => row.X > 0.5 ? "[3.0, 4.0]" : "[1.0, 2.0]");
        Assert.That(fixture.Open(file).PredictEach().Select(ResultText.Of), Is.EqualTo(expected));
    }

    [Test]
    public void AVeryDeepTreeIsWalked()
    {
        // Each split has a leaf on its left, and all rows go right.
        byte[] split = [1 + 1, .. MemoryMarshal.AsBytes<float>([-1, 1])], leaf = [0, 2, 2, 0, 2, 1, 4];
        byte[] tree = [.. Enumerable.Repeat<byte[]>([.. split, .. leaf], 30_000).SelectMany(bytes => bytes), 0, 2, 2, 0, 6, 1, 8];
        var file = Edit("tree-of-hashes", nodes => StepOf(nodes, "weft.tree").At("nodes").Blob = ByteString.CopyFrom(tree));
        var fixture = Fixtures.Named("tree-of-hashes");
        Assert.That(Ordeal.Run(fixture, file));
        Assert.That(fixture.Open(file).PredictAll(48).Select(ResultText.Of), Is.All.EqualTo("[3.0, 4.0]"));
    }

    [Test]
    public void AnOnnxInputCannotBeBlownUp()
    {
        var graph = new OnnxContext();
        var input = graph.FloatInput(100_000_000);
        (input * input).AssignTo(graph.FloatOutput(100_000_000));
        Assert.That(
            () => new OnnxModel(graph.BuildModel()).ApplyTo(new Placeholder<Specimen>().Town.Hashed(100_000_000)),
            Throws.TypeOf<WeftException>().With.Message.Contains("over the limit"));
    }

    [TestCase("numbers", "weft.numbers", "types")]
    [TestCase("ridge", "weft.linearModel", "outputs")]
    [TestCase("tree", "weft.tree", "outputs")]
    [TestCase("forest", "weft.treeEnsemble", "outputs")]
    [TestCase("chain", "weft.classifierChainModel", "outputs")]
    [TestCase("binary-relevance", "weft.binaryRelevanceModel", "outputs")]
    public void ANullNameIsRefused(string name, string id, string entry) =>
        AssertRefused(name, nodes => StepOf(nodes, id).At(entry).List.Items[0] = new(), $"{entry} has a null");

    [Test]
    public void ARepeatedLabelIsRefused() => AssertRefused(
        "logistic", nodes => StepOf(nodes, "weft.classify").At("labels").List.Items[0].Text = "low", "labels holds a value twice");

    private static IEnumerable<object?> Original(string name) => Fixtures.Named(name).Open(Fixtures.Named(name).Bytes).PredictEach();

    private static Part StepOf(IList<Node> nodes, string id) => nodes.Parts().First(part => part.Id == id);

    private static void Chain(IList<Node> nodes, string id, int links, int uses) =>
        Chain(nodes, new Part { Id = id, Version = 1 }, links, uses);

    private static void Chain(IList<Node> nodes, Part step, int links, int uses)
    {
        for (var link = 0; link < links; link++)
        {
            nodes.Add(new() { Step = step, Inputs = { Enumerable.Repeat(nodes.Count - 1, uses) } });
        }
    }

    private static byte[] Edit(string name, Action<IList<Node>> edit) => Edit(Fixtures.Named(name).Bytes, edit);

    private static byte[] Edit(byte[] file, Action<IList<Node>> edit)
    {
        var model = StoredModels.Parse(file);
        edit(model.Graph.Nodes);
        return model.Seal();
    }

    private static Model<Fork, TResult> Rewritten<TResult>(Model<Fork, TResult> model, Action<IList<Node>> edit)
    {
        using var stream = new MemoryStream();
        model.Save(stream);
        return Model.Load<Fork, TResult>(new MemoryStream(Edit(stream.ToArray(), edit)));
    }

    private static void AssertRefused(string name, Action<IList<Node>> edit, string reason) =>
        Assert.That(() => Fixtures.Named(name).Open(Edit(name, edit)), Throws.TypeOf<ModelFileException>().With.Message.Contains(reason));
}
