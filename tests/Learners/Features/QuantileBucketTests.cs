using static Weft.Learners.Tests.FeatureSteps.Entries;

namespace Weft.Learners.Tests.FeatureSteps;

public class QuantileBucketTests
{
    [Test]
    public void Buckets_agree_with_scikit_learn([Values] bool sparse)
    {
        // scikit-learn 1.2's KBinsDiscretizer(4, encode="ordinal").
        var rows = Column(sparse, Enumerable.Range(0, 14).Select(i => (i * i * 7 % 23) + (i / 32f)));
        Assert.That(
            Numbers.QuantileBuckets(4, oneHot: false).FittedTo(rows).Flat(rows),
            Is.EqualTo(new float[] { 0, 0, 0, 2, 3, 1, 3, 3, 1, 2, 0, 2, 3, 1 }));
    }

    [Test]
    public void Names_show_the_edges_and_missing_gives_zeros([Values] bool sparse)
    {
        using var culture = new CultureScope();
        var model = Numbers.QuantileBuckets(3).FittedTo(Of(sparse, Enumerable.Range(-3, 9).Select(i => new[] { i / 2f, 7, float.NaN })));
        var rows = Of(sparse, [0, 7, float.NaN], [float.NaN, 0, 1], [float.PositiveInfinity, float.NaN, 0]);
        Assert.That(
            model.Predict(rows[0]).Names,
            Is.EqualTo(new[] { "Numbers[0]<0", "0<=Numbers[0]<1.5", "Numbers[0]>=1.5", "Numbers[1] is present", "Numbers[2] is present" }));
        Assert.That(model.Table(rows), Is.EqualTo(new float[][] { [0, 1, 0, 1, 0], [0, 0, 0, 1, 1], [0, 0, 1, 0, 1] }));
    }

    [Test]
    public void Neighbouring_floats_are_told_apart()
    {
        var rows = Column(false, float.BitDecrement(1), 1, float.BitIncrement(1), -0f, 0, float.Epsilon, float.NaN);
        Assert.That(Numbers.QuantileBuckets(5, oneHot: false).FittedTo(rows).Flat(rows), Is.EqualTo(new[] { 2, 3, 4, 0, 0, 1, float.NaN }));
    }

    [Test]
    public void A_value_that_fills_most_rows_gets_a_bucket_to_itself([Values(-50, 0, 3)] int common, [Values] bool sparse)
    {
        var rows = Column(sparse, [.. Enumerable.Repeat<float>(common, 180), .. Enumerable.Range(-10, 20).Select(i => i + 0.5f)]);
        var buckets = Numbers.QuantileBuckets(4, oneHot: false).FittedTo(rows).Flat(rows);
        Assert.That(buckets[180..], Has.None.EqualTo(buckets[0]));
    }

    [Test]
    public void Buckets_are_ordered_never_empty_and_the_same_dense_or_sparse([Range(1, 20)] int seed)
    {
        var random = new Random(seed);
        var (most, spread) = (random.Next(2, 12), random.Next(1, 30));
        float[] values = [.. Enumerable.Range(0, random.Next(1, 300)).Select(_ => random.Next(3) * random.Next(-spread, spread)).Order()];
        var step = Numbers.QuantileBuckets(most, oneHot: false);
        var buckets = step.FittedTo(Column(false, values)).Flat(Column(false, values));
        Assert.That(buckets.Distinct(), Is.EqualTo(Enumerable.Range(0, (int)buckets[^1] + 1)));
        Assert.That(buckets, Is.Ordered.And.All.LessThan(most));
        Assert.That(step.FittedTo(Column(true, values)).Flat(Column(true, values)), Is.EqualTo(buckets));
    }

    [Test]
    public void Big_data_is_sampled_evenly_and_alike_on_any_threads_while_a_rare_feature_stays_exact()
    {
        const int Count = 500_000;
        var rows =
            Of(false, Enumerable.Range(0, Count).Select(i => new float[] { i % 5 == 0 ? 0 : i, i == 77 ? 1 : i == 400_001 ? 2 : 0 }));
        var names = Numbers.QuantileBuckets(4).FittedTo(rows, threads: 1).Predict(rows[0]).Names;
        var model = Numbers.QuantileBuckets(4).FittedTo(rows, threads: 3);
        Assert.That(model.Predict(rows[0]).Names, Is.EqualTo(names));
        Assert.That(names.Skip(4), Is.EqualTo(new[] { "Numbers[1]<1", "1<=Numbers[1]<2", "Numbers[1]>=2" }));
        var shares = model.PredictAll(rows).CountBy(row => Array.IndexOf(row.Values.ToArray(), 1)).Select(n => (double)n.Value / Count);
        Assert.That(shares.ToArray(), Has.Length.EqualTo(4).And.All.EqualTo(0.25).Within(0.005));
    }

    [Test]
    public void Wide_sparse_features_stay_sparse_or_are_refused()
    {
        Entry[] rows = [new() { Numbers = Sparse(1_000_000, (5, 2)) }, new() { Numbers = Sparse(1_000_000, (999_999, 3)) }];
        Assert.That(
            Numbers.QuantileBuckets(oneHot: false).FittedTo(rows).Predict(rows[1]).Values, Is.EqualTo(Sparse(1_000_000, (999_999, 1))));
        Assert.That(() => Numbers.QuantileBuckets().FittedTo(rows), Refused("oneHot: false"));
        Assert.That(() => Numbers.QuantileBuckets(1), Throws.TypeOf<ArgumentOutOfRangeException>());
    }
}
