using static Weft.Learners.Tests.FeatureSteps.Entries;

namespace Weft.Learners.Tests.FeatureSteps;

public class SelectionTests
{
    [Test]
    public void Scores_agree_with_scikit_learn([Values] bool sparse)
    {
        Entry[] rows = [.. Of(sparse, Enumerable.Range(0, 40).Select(i => new float[] { 1, i * i % 5, i / 4 % 2, i % 3 }))
            .Select((row, i) => row with { Class = ((i % 3) + (i % 7 == 0 ? 1 : 0) + (i % 5 == 0 ? i / 4 % 2 : 0)) % 3 })];
        var model = Numbers.SelectForClassification(Row.Class, 2).FittedTo(rows);
        var selection = model.Part<FeatureSelection>();

        // scikit-learn 1.2's mutual_info_classif(discrete_features=True).
        Assert.That(
            selection.Scores.Select(score => score.Weight),
            Is.EqualTo(new[] { 0.5407414500210639, 0.13104382505162804, 0.001971885790201633, 0 }).Within(1e-12));
        Assert.That(selection.Scores[0].Name, Is.EqualTo("Numbers[3]"));
        Assert.That(selection.Selected, Is.EqualTo(new[] { "Numbers[1]", "Numbers[3]" }));
        Assert.That(model.Predict(rows[2]).Names, Is.EqualTo(selection.Selected));
        Assert.That(model.Flat(rows[2], rows[3]), Is.EqualTo(new float[] { 4, 2, 4, 0 }));
    }

    [Test]
    public void Scores_for_a_number_agree_with_brute_force([Values] bool sparse)
    {
        // A curve without correlation, noise, and a feature that tells only by being missing. A float could not tell the targets apart.
        var random = new Random(1);
        var rows = Enumerable.Range(0, 3000).Select(_ => random.NextSingle() - 0.5f).Select(x =>
            Of(sparse, [random.Next(2) * (random.NextSingle() - 0.5f), x, x > 0.4 ? float.NaN : 0])[0] with { Target = 1e9 + (x * x) })
            .ToArray();
        var buckets = Numbers.QuantileBuckets(8, oneHot: false).FittedTo(rows).Table(rows);
        double[] sorted = [.. rows.Select(row => row.Target).Order()];
        int[] classes = [.. rows.Select(row => Enumerable.Range(1, 7).Count(k => sorted[(int)Math.Ceiling(2999 * k / 8.0)] <= row.Target))];
        var scores = Numbers.SelectForRegression(Row.Target, 1, buckets: 8).FittedTo(rows).Part<FeatureSelection>().Scores;
        int[] ranking = [1, 2, 0];
        Assert.That(scores.Select(score => score.Name), Is.EqualTo(ranking.Select(feature => $"Numbers[{feature}]")));
        Assert.That(
            scores.Select(score => score.Weight),
            Is.EqualTo(ranking.Select(feature => Information([.. buckets.Select(row => row[feature])], classes))).Within(1e-12));
    }

    [Test]
    public void A_million_sparse_features_are_scored_in_several_groups()
    {
        var random = new Random(1);
        int[] telling = [3, 500_000, 999_999];
        Entry[] rows = [.. Enumerable.Range(0, 3000).Select(i => new Entry
        {
            Class = i % 4,
            Numbers = Sparse(1_000_000, telling.Skip(i % 4).Take(1).Append(random.Next(10, 400_000)).Order().Select(index => (index, 2f))),
        })];
        var model = Numbers.SelectForClassification(Row.Class, 3).FittedTo(rows);
        var selection = model.Part<FeatureSelection>();
        Assert.That(selection.Selected, Is.EqualTo(telling.Select(index => $"Numbers[{index}]")));
        Assert.That(selection.Scores.Take(3).Select(score => score.Weight), Has.All.EqualTo(Entropy([1, 0, 0, 0])).Within(1e-12));
        Assert.That(model.Predict(rows[2]).Values, Is.EqualTo(Sparse(3, (2, 2))));
    }

    [Test]
    public void Ties_keep_the_earlier_and_asking_for_too_many_keeps_all()
    {
        var rows = Of(false, [1, 2, 3], [4, 5, 6]);
        Assert.That(Numbers.SelectForClassification(Row.Class, 2).FittedTo(rows).Flat(rows), Is.EqualTo(new float[] { 1, 2, 4, 5 }));
        Assert.That(Numbers.SelectForRegression(Row.Class, 9).FittedTo(rows).Flat(rows[0]), Is.EqualTo(new float[] { 1, 2, 3 }));
    }

    [Test]
    public void A_missing_answer_names_its_row()
    {
        var rows = Column(false, 1, 2);
        rows[0] = rows[0] with { City = "a" };
        rows[1] = rows[1] with { Target = double.NaN };
        Assert.That(() => Numbers.SelectForClassification(Row.City, 1).FittedTo(rows), Refused("row 2: the label City is missing"));
        Assert.That(() => Numbers.SelectForRegression(Row.Target, 1).FittedTo(rows), Refused("row 2: the target Target is missing"));
    }

    private static double Information(float[] buckets, int[] classes) =>
        Entropy(buckets) + Entropy(classes) - Entropy(buckets.Zip(classes).ToArray());

    private static double Entropy<T>(T[] values)
        where T : notnull => -values.CountBy(value => value).Select(n => (double)n.Value / values.Length).Sum(p => p * Math.Log(p));
}
