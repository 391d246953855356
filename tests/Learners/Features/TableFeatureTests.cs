namespace Weft.Learners.Tests;

public class TableFeatureTests
{
    private static readonly Placeholder<Sample> Row = new();

    [Test]
    public void Concat_keeps_order_and_names_and_missing_is_NaN()
    {
        Sample[] rows =
            [new() { X = 1.5, Count = 2, Flag = true, City = "Oslo", Vector = [7, 8] }, new() { Y = 3, City = "Bern", Vector = [0, 9] }];
        var model = Fit(Features.Concat(Row.X, Row.Y, Row.City.OneHot(), Row.Count, Row.Vector, Row.Flag), rows);
        Assert.That(
            model.Predict(rows[0]).Names,
            Is.EqualTo(new[] { "X", "Y", "City=Bern", "City=Oslo", "Count", "Vector[0]", "Vector[1]", "Flag" }));
        Assert.That(
            Values(model, rows),
            Is.EqualTo(new float[][] { [1.5f, float.NaN, 0, 1, 2, 7, 8, 1], [0, 3, 1, 0, 0, 0, 9, float.NaN] }));
    }

    [Test]
    public void Dense_parts_stay_dense()
    {
        Sample[] rows = [new() { X = 1, Vector = [2, 3] }, new() { X = 4, Vector = null! }];
        var model = Fit(Features.Concat(Row.Vector, Row.X), rows);
        Assert.That(model.Predict(rows[0]).Names.IsSparse, Is.False);
        Assert.That(Values(model, rows), Is.EqualTo(new float[][] { [2, 3, 1], [float.NaN, float.NaN, 4] }));
    }

    [Test]
    public void Arrays_of_unequal_length_name_the_row()
    {
        var rows = Enumerable.Range(1, 2000).Select(row => new Sample { Vector = new float[row == 1500 ? 2 : 3] });
        var pipeline = Pipeline.Create(Row, Features.Concat(Row.Vector).Standardize());
        Assert.That(
            () => pipeline.Fit(rows),
            Throws.TypeOf<StepException>().With.Message.Contain("Elements(Vector), row 1500: the array has length 2"));
    }

    [Test]
    public void OneHot_orders_categories_ordinally_and_gives_zeros_for_the_unseen_and_the_missing()
    {
        using var culture = new CultureScope();
        var model = Fit(Row.City.OneHot(), [.. new[] { "b", "I", null, "a", "", "ı" }.Select(city => new Sample { City = city })]);
        Assert.That(model.Predict(new()).Names, Is.EqualTo(new[] { "City=I", "City=a", "City=b", "City=ı" }));
        Assert.That(
            Values(model, [new() { City = "a" }, new() { City = "A" }, new()]),
            Is.EqualTo(new float[][] { [0, 1, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0] }));
    }

    [Test]
    public void OneHot_takes_numbers_enums_and_nullables()
    {
        using var culture = new CultureScope();
        Sample[] rows =
            [new() { X = -1.5, Count = 10, Color = Color.Blue, Shade = Color.Green }, new() { X = double.NaN, Count = 9, Flag = false }];
        var model =
            Fit(Features.Concat(Row.X.OneHot(), Row.Count.OneHot(), Row.Color.OneHot(), Row.Shade.OneHot(), Row.Flag.OneHot()), rows);
        Assert.That(
            model.Predict(rows[0]).Names,
            Is.EqualTo(new[] { "X=-1.5", "Count=9", "Count=10", "Color=Red", "Color=Blue", "Shade=Green", "Flag=False" }));
        Assert.That(Values(model, rows), Is.EqualTo(new float[][] { [1, 0, 1, 0, 1, 1, 0], [0, 1, 0, 1, 0, 0, 1] }));
    }

    [Test]
    public void FillMissing_and_Standardize_agree_with_the_textbook([Values] bool sparse, [Values] bool center)
    {
        var random = new Random(3);
        Sample[] rows = [.. Enumerable.Range(0, 3000).Select(_ => new Sample
        {
            X = 1e6 + random.Next(8),
            Y = random.Next(4) switch { 0 => null, 1 => 0, _ => random.NextSingle() },
            City = random.Next(3) == 0 ? "a" : null,
        })];
        var raw = sparse ? Features.Concat(Row.X, Row.Y, Row.City.OneHot()) : Features.Concat(Row.X, Row.Y);
        var given = Values(Fit(raw, rows), rows);
        var (filled, scaled) = (Values(Fit(raw.FillMissing(), rows), rows), Values(Fit(raw.Standardize(center), rows), rows));
        for (var feature = 0; feature < given[0].Length; feature++)
        {
            double[] column = [.. given.Select(row => row[feature])];
            var mean = column.Where(double.IsFinite).Average();
            var deviation = Math.Sqrt(column.Where(double.IsFinite).Average(x => (x - mean) * (x - mean)));
            var offset = center ? (float)mean : 0;
            Assert.That(
                filled.Select(row => row[feature]),
                Is.EqualTo(column.Select(x => (float)(double.IsNaN(x) ? mean : x))).Within(1).Ulps);
            Assert.That(
                scaled.Select(row => row[feature]),
                Is.EqualTo(column.Select(x => (float)((x - offset) / deviation))).Within(3).Ulps);
        }
    }

    [Test]
    public void A_wholly_missing_or_constant_column_becomes_zero()
    {
        Sample[] rows = [new() { X = 0.1 }, new() { X = 0.1 }, new() { X = 0.1 }];
        var model = Fit(Features.Concat(Row.X, Row.Y, Row.City.OneHot()).FillMissing().Standardize(), rows);
        Assert.That(Values(model, [rows[0], new() { X = 0.1, Y = 2, City = "new" }]), Is.EqualTo(new float[][] { [0, 0], [0, 2] }));
    }

    [Test]
    public void A_value_too_large_for_a_float_names_its_row_and_feature() => Assert.That(
        () => Fit(Features.Concat(Row.Count, Row.X).Standardize(), [new(), new() { X = 1e300 }]),
        Throws.TypeOf<StepException>().With.Message.Contain("row 2: the feature X is infinite"));

    [Test]
    public void Centering_very_wide_sparse_features_is_refused() => Assert.That(
        () => Fit(Row.Count.OneHot().Standardize(), [.. Enumerable.Range(0, 10_001).Select(i => new Sample { Count = i })]),
        Throws.TypeOf<StepException>().With.Message.Contain("center: false"));

    private static Model<Sample, FeatureVector> Fit(Producer<FeatureVector> features, Sample[] rows) =>
        Pipeline.Create(Row, features).Fit(rows).Reloaded();

    private static float[][] Values(Model<Sample, FeatureVector> model, Sample[] rows) =>
        [.. model.PredictAll(rows).Select(v => v.Values.ToArray())];
}
