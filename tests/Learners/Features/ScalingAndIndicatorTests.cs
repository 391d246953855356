using static Weft.Learners.Tests.FeatureSteps.Entries;

namespace Weft.Learners.Tests.FeatureSteps;

public class ScalingAndIndicatorTests
{
    private const float NaN = float.NaN;

    [Test]
    public void MinMax_agrees_with_scikit_learn([Values] bool sparse)
    {
        // scikit-learn 1.2's MinMaxScaler, with its defaults.
        var model = Numbers.ScaleMinMax().FittedTo(Of(sparse, [1, -2, 5], [4, NaN, 5], [11, 6, 5]));
        var rows = Of(sparse, [4, 0, 5], [21, -4, 7]);
        Assert.That(model.Flat(rows), Is.EqualTo(new[] { 0.3f, 0.25f, 0, 2, -0.25f, 2 }));
        Assert.That(model.Predict(rows[0]).Names.IsSparse, Is.EqualTo(sparse));
    }

    [Test]
    public void MinMax_agrees_with_brute_force_and_keeps_missing([Values] bool sparse, [Values] bool clip)
    {
        var random = new Random(1);
        float[][] table = [.. Enumerable.Range(0, 3000).Select(_ => Enumerable.Range(0, 37).Select(feature => random.Next(4) switch
        {
            0 => NaN,
            1 when feature % 2 == 0 => 0,
            _ => feature - 18 + (7 * random.NextSingle()),
        }).ToArray())];
        var columns = Enumerable.Range(0, 37).Select(feature => table[..2100].Select(row => row[feature]).Where(float.IsFinite))
            .Select(column => (Min: column.Min(), Range: column.Max() - column.Min())).ToArray();
        var expected = table.SelectMany(row => row.Zip(columns, (x, column) => (x - column.Min) / column.Range));
        Assert.That(
            Numbers.ScaleMinMax(clip).FittedTo(Of(sparse, table[..2100])).Flat(Of(sparse, table)),
            Is.EqualTo(expected.Select(x => clip ? Math.Clamp(x, 0, 1) : x).ToArray()));
    }

    [Test]
    public void MinMax_reaches_exactly_one_and_survives_a_feature_that_is_always_missing()
    {
        var model = Numbers.ScaleMinMax().FittedTo(Of(false, [0, 0, NaN], [41, float.Epsilon, NaN]));
        Assert.That(model.Flat(Of(false, [41, float.Epsilon, 3])), Is.EqualTo(new float[] { 1, 1, 3 }));
    }

    [Test]
    public void MinMax_refuses_what_it_cannot_scale()
    {
        Assert.That(() => Numbers.ScaleMinMax().FittedTo(Column(false, 1, float.PositiveInfinity)), Refused("Numbers[0] is infinite"));
        Assert.That(() => Numbers.ScaleMinMax().FittedTo(Column(false, float.MinValue, float.MaxValue)), Refused("range of Numbers[0]"));
        Assert.That(
            () => Numbers.ScaleMinMax().FittedTo(Of(true, [.. Enumerable.Repeat(-1f, 10_001)], new float[10_001])), Refused("dense"));
    }

    [Test]
    public void Indicators_watch_what_was_missing_in_training_or_everything([Values] bool sparse)
    {
        var training = Of(sparse, [1, NaN, 0, float.PositiveInfinity], [0, 2, NaN, 0]);
        var rows = Of(sparse, [NaN, 0, NaN, 1], [1, NaN, 5, 0]);
        var model = Numbers.MissingIndicators().FittedTo(training);
        Assert.That(model.Predict(rows[0]).Names, Is.EqualTo(new[] { "Numbers[1] is missing", "Numbers[2] is missing" }));
        Assert.That(model.Flat(rows), Is.EqualTo(new float[] { 0, 1, 1, 0 }));
        Assert.That(Numbers.MissingIndicators(all: true).FittedTo(training).Flat(rows), Is.EqualTo(new float[] { 1, 0, 1, 0, 0, 1, 0, 0 }));
        Assert.That(Numbers.MissingIndicators().FittedTo(Of(sparse, [1, 2, 3, 4])).Flat(rows), Is.Empty);
    }
}
