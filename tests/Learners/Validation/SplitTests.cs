namespace Weft.Learners.Tests;

public sealed class SplitTests
{
    [Test]
    public void FoldsPartitionTheRowsEvenlyByClass([Range(0, 9)] int seed)
    {
        var random = new Random(seed);
        int[] labels = [.. Enumerable.Range(0, random.Next(7, 200)).Select(_ => (int)-Math.Log2(random.NextDouble()))];
        var folds = labels.Folds(random.Next(2, 8), seed, stratifyBy: label => label);
        Assert.That(folds.SelectMany(fold => fold.TestIndices).Order(), Is.EqualTo(Enumerable.Range(0, labels.Length)));
        Assert.That(folds.All(fold => fold.TrainIndices.SequenceEqual(Enumerable.Range(0, labels.Length).Except(fold.TestIndices))));
        Assert.That(Range(folds.Select(fold => fold.Test.Count)), Is.AtMost(1));
        Assert.That(labels.Distinct().Select(label => Range(folds.Select(fold => fold.Test.Count(label.Equals)))), Is.All.AtMost(1));

        var test = labels.TrainTestSplit(0.3, seed, stratifyBy: label => label).Test;
        Assert.That(test, Has.Count.EqualTo(Math.Round(0.3 * labels.Length)));
        Assert.That(labels.Select(label => test.Count(label.Equals) - (0.3 * labels.Count(label.Equals))), Is.All.InRange(-1.5, 1.5));
    }

    [Test]
    public void GroupsStayTogetherAndClassesStayEven([Range(0, 4)] int seed, [Values] bool stratify)
    {
        var random = new Random(seed);
        int[] groups = [.. Enumerable.Range(0, 2000).Select(_ => random.Next(200))];
        Func<int, object?>? isRare = stratify ? group => group < 20 : null;
        foreach (var (train, test) in groups.Folds(4, seed, isRare, group => new[] { group })
            .Append(groups.TrainTestSplit(0.25, seed, isRare, group => group == 0 ? null : group)))
        {
            Assert.That(train.Intersect(test), Is.Empty);
            Assert.That(test.Count, Is.EqualTo(500).Within(20));
            if (stratify)
            {
                Assert.That(test.Count(group => group < 20), Is.EqualTo(groups.Count(group => group < 20) / 4.0).Within(10));
            }
        }
    }

    [Test]
    public void TheSeedDecides([Values] bool grouped)
    {
        int[] Draw(long seed) =>
        [
            .. Enumerable.Range(0, 60).Folds(3, seed, group: grouped ? row => row / 2 : null)[0].Test,
            .. Enumerable.Range(0, 60).TrainTestSplit(seed: seed, group: grouped ? row => row / 2 : null).Test,
        ];
        var first = Draw(1);
        Assert.That(Draw(1), Is.EqualTo(first));
        Assert.That(Draw(1)[..20], Is.Not.EqualTo(Draw(2)[..20]));
        Assert.That(Draw(1)[20..], Is.Not.EqualTo(Draw(2)[20..]));
    }

    [Test]
    public void ScantDataWorksOrIsRefused()
    {
        int[] rows = [1, 1, 2];
        foreach (var share in new[] { 0.001, 0.999 })
        {
            Assert.That(rows.TrainTestSplit(share).Test.Count, Is.InRange(1, 2));
            Assert.That(rows.TrainTestSplit(share, group: row => row).Test.Count, Is.InRange(1, 2));
        }

        Assert.That(rows.TrainTestSplit(0.3, stratifyBy: row => row).Train, Does.Contain(2));
        Assert.That(() => rows.Folds(4), Throws.TypeOf<WeftException>().With.Message.Contain("4 rows, but the data has 3"));
        Assert.That(() => rows.Folds(3, group: row => row), Throws.TypeOf<WeftException>().With.Message.Contain("3 groups"));
        Assert.That(() => rows.Folds(-1), Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contain("two folds"));
        Assert.That(() => rows.TrainTestSplit(20), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => Array.Empty<int>().TrainTestSplit(), Throws.TypeOf<WeftException>());
    }

    private static int Range(IEnumerable<int> values) => values.Max() - values.Min();
}
