using System.Buffers.Binary;
using System.IO.Hashing;
using Weft.Numerics;
using static Weft.Learners.Tests.TreeData;

namespace Weft.Learners.Tests;

public sealed class TreeModelTests
{
    private static readonly NumericVector<float>[] People =
        Vectors([[20, 0, 7], [20, 0, 7], [30, 1, 7], [40, 0, 7], [50, 1, 7], [60, 0, 7]]);

    [Test]
    public void ATreeDescribesItself()
    {
        var tree = Small("Age").Part<TreeModel>();
        Assert.That((tree.Depth, tree.NodeCount, tree.LeafCount), Is.EqualTo((2, 5, 3)));
        Assert.That(tree.TopFeatures(-1), Is.EqualTo([new TreeFeature("Age", 0, 2, 1)]).And.EqualTo(tree.UsedFeatures));
        Assert.That(tree.TopFeatures(0), Is.Empty);
        Assert.That(tree.ToText(), Is.EqualTo("""
            Age <= 35 or missing: no 1 (weight 3)
            Age > 35
              Age <= 55 or missing: yes 1 (weight 2)
              Age > 55: no 1 (weight 1)

            """));
        Assert.That(tree.ToMermaid(maxDepth: 1), Is.EqualTo("""
            flowchart TD
                n0["Age"]
                n0 -->|"#60;= 35 or missing"| n1
                n0 -->|"#62; 35"| n2
                n1(["no 1 (weight 3)"])
                n2(["#8230; (weight 3)"])

            """));
        Assert.That(tree.Explain(People[3]).ToString(), Is.EqualTo("Age > 35 (is 40)\nAge <= 55 or missing (is 40)\nyes 1 (weight 2)"));
        Assert.That(() => tree.Explain(Column(1)[0]), Throws.ArgumentException.With.Message.Contains("reads 3 features"));
    }

    [Test]
    public void ANodeMeasuresItsSubtree() => Assert.That(
        Small("Age").Part<TreeModel>().Nodes.Select(node => (node.NodeCount, node.Depth)),
        Is.EqualTo([(5, 2), (1, 0), (3, 1), (1, 0), (1, 0)]));

    [Test]
    public void AModelAsAStepOfANewOneLosesItsProvenance()
    {
        var model = new DecisionTreeTrainer { MinChildWeight = 1 }.TrainClassifier(
            People, ["a", "a", "a", "b", "b", "a"], options: new() { Tags = new Dictionary<string, string> { ["client"] = "private" } });
        var row = new Placeholder<NumericVector<float>>();
        var bare = Model.Create(row, model.ApplyTo(row)).Reloaded();

        Assert.That(bare.PredictAll(People).Select(result => result.Label), Is.EqualTo(["a", "a", "a", "b", "b", "a"]));
        Assert.That(bare.Provenance.Data, Is.Null);
        Assert.That(model.Provenance.ToJson(), Does.Contain("private").And.Contain("minChildWeight"));
        Assert.That(bare.Provenance.ToJson(), Does.Not.Contain("private").And.Not.Contain("minChildWeight"));
    }

    [Test]
    public void NamesStayText()
    {
        var tree = Small("a\"]\n<script>`|\u001b").Part<TreeModel>();
        Assert.That(tree.ToText().Split('\n'), Has.Length.EqualTo(5).And.None.Matches<string>(line => line!.Any(char.IsControl)));
        Assert.That(tree.ToMermaid(), Does.Contain("n0[\"a#34;#93;#32;#60;script#62;#96;#124;#32;\"]").And.Not.Contain("<"));
    }

    [Test]
    public void AVeryDeepTreeNeedsNoStack()
    {
        // Alternating labels make each split peel off one row.
        const int Count = 3000;
        var (rows, labels) =
            (Column(Enumerable.Range(0, Count).Select(i => (float)i)), Enumerable.Range(0, Count).Select(i => i % 2).ToArray());
        var work = new Task<(int, int, int, int, bool)>(() =>
        {
            var model =
                new DecisionTreeTrainer { MinChildWeight = 0 }.TrainClassifier(rows, labels, options: new() { Threads = 1 }).Reloaded();
            var tree = model.Part<TreeModel>();
            return (tree.Depth, Math.Max(tree.Explain(rows[0]).Decisions.Count, tree.Explain(rows[^1]).Decisions.Count),
                tree.ToText().Count('\n'), tree.ToMermaid().Count('\n'),
                    rows.Select(row => model.Predict(row).Label).SequenceEqual(labels));
        });
        new Thread(work.RunSynchronously, maxStackSize: 200_000).Start();
        Assert.That(work.GetAwaiter().GetResult(), Is.EqualTo((Count - 1, Count - 1, (2 * Count) - 2, (4 * Count) - 2, true)));
    }

    [Test]
    public void LeavesAreThoseOfTheOneTraining()
    {
        var (sample, rows) = (new Placeholder<Sample>(), Sample.Generate(300, classes: 3));
        var prediction =
            Features.Concat(sample.X, sample.Y, sample.City.OneHot()).Classify(sample.Label, new GradientBoostingTrainer { Rounds = 3 });
        var model = Pipeline.Create(sample, Producer.Tuple(prediction, prediction.Leaves())).Fit(rows).Reloaded();
        var ensemble = model.Part<TreeEnsemble>();
        foreach (var (features, (_, leaves)) in model.InputOf<FeatureVector>(ensemble).PredictAll(rows).Zip(model.PredictAll(rows)))
        {
            Assert.That(
                leaves.Names.Where((_, i) => leaves.Values[i] == 1),
                Is.EqualTo(ensemble.Trees.Select((tree, i) => $"Tree{i}=Leaf{tree.Explain(features).Leaf.LeafIndex}")));
        }
    }

    [Test]
    public void OnlyTreesHaveLeaves()
    {
        var sample = new Placeholder<Sample>();
        var linear = Features.Concat(sample.X).Classify(sample.Label, new LogisticRegressionTrainer());
        Assert.That(() => sample.X.Leaves(), Throws.Exception.With.Message.Contains("has no leaves"));
        Assert.That(
            () => Pipeline.Create(sample, linear.Leaves()).Fit(Sample.Generate(50, 2)),
                Throws.Exception.With.Message.Contains("has no leaves"));
    }

    [TestCase("", "cut short")]
    [TestCase("01 0000803F 00000000 00 02 01 00 02", "cut short")]
    [TestCase("FFFFFFFFFFFFFFFFFFFFFF", "garbled")]
    [TestCase("00 02 01 00 02 00", "more after the end")]
    [TestCase("07 0000803F 00000000", "feature that does not exist")]
    [TestCase("01 0000C07F 00000000", "threshold")]
    [TestCase("00 02 01 02 02", "do not exist")]
    [TestCase("00 02 02 01 00 00 02", "out of order")]
    [TestCase("00 02 01 00 01 0000807F", "not finite")]
    [TestCase("00 02 01 00 04", "out of range")]
    [TestCase("00 02 02 00 02 01 02", "do not sum to 1")]
    public void ADamagedTreeIsRefused(string hex, string reason) => Assert.That(
        () => TreeFormat.Read(Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal)), 3, 2, givesProbabilities: true),
        Throws.TypeOf<InvalidDataException>().With.Message.Contains(reason));

    [Test]
    public void AChangedFileIsRefusedOrStillPredicts([Values] bool isBoosted)
    {
        IClassificationTrainer trainer = isBoosted ? new GradientBoostingTrainer { Rounds = 2 } : new RandomForestTrainer { Trees = 2 };
        using var stream = new MemoryStream();
        trainer.TrainClassifier(People, [0, 0, 1, 1, 2, 2]).Save(stream);
        var (saved, refused) = (stream.ToArray(), 0);
        var start = saved.AsSpan().IndexOf("combination"u8);
        for (var position = start; position < start + 350; position++)
        {
            byte[] changed = [.. saved];
            changed[position] ^= (byte)(1 << (position % 8));
            BinaryPrimitives.WriteUInt64LittleEndian(changed.AsSpan(^8), XxHash3.HashToUInt64(changed.AsSpan(..^8)));
            try
            {
                var model = Model.Load<NumericVector<float>, Classification<int>>(new MemoryStream(changed));
                Assert.That(model.PredictAll(People).Select(answer => answer.Probabilities.Sum()), Is.All.EqualTo(1).Within(1e-5));
            }
            catch (ModelFileException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(50, 349));
    }

    private static Model<NumericVector<float>, Classification<string>> Small(string name) => new DecisionTreeTrainer { MinChildWeight = 1 }
        .TrainClassifier(People, ["no", "no", "no", "yes", "yes", "no"], featureNames: [name, "Odd", "Constant"]);
}
