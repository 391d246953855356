using Weft.Numerics;

namespace Weft.Learners.Tests;

public sealed class TreeSieveTests
{
    [Test]
    public void ABatchReachesTheLeavesThatWalkingTheNodesDoes([Values(1, 2, 32, 33, 64, 100, 128, 129)] int leaves)
    {
        var random = new Random(leaves);
        var rows = DenseMatrix.Create<float>(
            700, 4,
            [.. Enumerable.Range(0, 2800).Select(_ => random.Next(9) switch { 0 => float.NaN, 1 => -0f, _ => random.Next(-40, 40) })]);
        double[] targets = [.. rows.Select(_ => random.NextDouble())];
        var model = new DecisionTreeTrainer { MaxLeaves = leaves, MinChildWeight = 1 }.TrainRegressor(rows, targets);
        var tree = model.Part<TreeModel>();
        Assert.That(tree.LeafCount, Is.EqualTo(leaves));
        Assert.That(model.PredictAll(rows, new() { Threads = 1 }), Is.EqualTo(rows.Select(row => tree.Explain(row).Leaf.Values[0])));
    }
}
