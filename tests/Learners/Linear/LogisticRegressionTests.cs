using Weft.Csv;

namespace Weft.Learners.Tests;

public partial class LogisticRegressionTests
{
    private static readonly Placeholder<Sample> Row = new();

    // The objective is strictly convex, so the one point where its gradient vanishes is the answer.
    [Test]
    public void The_gradient_vanishes_at_the_solution([Values(2, 3, 9)] int classes, [Values] bool sparse, [Values(0.1, 30)] double l2)
    {
        var rows = Sample.Generate(2500, classes);
        var features = sparse ? Features.Concat(Row.X, Row.Y, Row.City.OneHot()) : Features.Concat(Row.X, Row.Y);
        var classified = features.Classify(Row.Label, new LogisticRegressionTrainer { L2 = l2 }, Row.Weight);
        var model = Pipeline.Create(Row, Producer.Tuple(features, classified)).Fit(rows);
        var linear = model.Part<LinearModel>();
        var answers = model.PredictAll(rows).ToArray();
        var totalWeight = rows.Sum(row => row.Weight);

        for (var score = 0; score < linear.Biases.Count; score++)
        {
            var label = linear.Outputs[classes == 2 ? 1 : score];
            double[] residuals =
                [.. rows.Select((row, i) => row.Weight * (answers[i].Item2.ProbabilityOf(label) - (row.Label == label ? 1 : 0)))];
            Assert.That(residuals.Sum() / totalWeight, Is.Zero.Within(1e-4));
            foreach (var (name, weight) in linear.Weights(score))
            {
                double[] x = [.. answers.Select(answer => answer.Item1[name])];
                var mean = x.Average();
                var deviation = Math.Sqrt(x.Average(value => (value - mean) * (value - mean)) + (l2 / totalWeight));
                var gradient = residuals.Zip(x, (residual, value) => residual * (value - mean)).Sum() + (l2 * weight);
                Assert.That(gradient / totalWeight / deviation, Is.Zero.Within(1e-4), name);
            }
        }
    }

    [Test]
    public void One_binary_feature_gives_the_log_odds_of_its_table()
    {
        Sample[] rows = [.. Rows(0, "no", 30), .. Rows(0, "yes", 10), .. Rows(1, "no", 5), .. Rows(1, "yes", 20)];
        var model = Pipeline.Create(Row, Features.Concat(Row.X).Classify(Row.Label, new LogisticRegressionTrainer { L2 = 0 })).Fit(rows);
        Assert.That(model.Part<LinearModel>().Biases[0], Is.EqualTo(Math.Log(10.0 / 30)).Within(1e-4));
        Assert.That(model.Part<LinearModel>().Weights()[0].Weight, Is.EqualTo(Math.Log(20.0 / 5 * 30 / 10)).Within(1e-4));
        Assert.That(model.Predict(new() { X = 1 }).Probabilities, Is.EqualTo(new[] { 0.2, 0.8 }).Within(1e-4));

        static IEnumerable<Sample> Rows(double x, string label, int count) => Enumerable.Repeat(new Sample { X = x, Label = label }, count);
    }

    [Test]
    public void Separable_rows_without_a_penalty_and_extreme_values_stay_finite()
    {
        var model = Pipeline.Create(Row, Features.Concat(Row.X).Classify(Row.Label, new LogisticRegressionTrainer { L2 = 0 }))
            .Fit([new() { X = -1, Label = "a" }, new() { X = 1, Label = "b" }]);
        Assert.That(model.Predict(new() { X = -1e30 }).Probabilities, Is.EqualTo(new[] { 1, 0 }));
        Assert.That(() => model.Predict(new() { X = 3e38 }), Throws.TypeOf<StepException>().With.Message.Contain("overflows"));
    }

    [Test]
    public void Without_any_feature_it_learns_the_prior()
    {
        var model = Pipeline.Create(Row, Row.City.OneHot().Classify(Row.Label, new LogisticRegressionTrainer()))
            .Fit([new() { Label = "a" }, new() { Label = "b" }, new() { Label = "b" }, new() { Label = "c" }]).Reloaded();
        Assert.That(model.Predict(new() { City = "new" }).Probabilities, Is.EqualTo(new[] { 0.25, 0.5, 0.25 }).Within(1e-4));
    }

    [Test]
    public void NaN_is_refused_in_training_and_in_prediction_with_the_way_out()
    {
        var rows = Sample.Generate(3000, 2);
        var pipeline = Pipeline.Create(Row, Features.Concat(Row.City.OneHot(), Row.Y).Classify(Row.Label, new LogisticRegressionTrainer()));
        var model = pipeline.Fit(rows);
        rows[2344] = rows[2344] with { Y = null };
        const string Expected = "row 2345: the feature Y is missing (NaN), which this learner cannot use. Apply FillMissing()";
        Assert.That(() => pipeline.Fit(rows), Throws.TypeOf<StepException>().With.Message.Contain(Expected));
        Assert.That(() => model.PredictAll(rows).ToList(), Throws.TypeOf<StepException>().With.Message.Contain(Expected));
    }

    [Test]
    public void Bad_settings_are_refused_by_name()
    {
        Assert.That(
            () => new LogisticRegressionTrainer { L2 = double.NaN },
            Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contain("L2"));
        Assert.That(() => new LogisticRegressionTrainer { MaxIterations = 0 }, Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    // The error rates published with the data: naive Bayes 16.12%, C4.5 15.54%.
    [Test]
    public void Unscaled_Adult_beats_the_published_baselines()
    {
        var person = new Placeholder<Person>();
        var features = Features.Concat(
            person.Age, person.EducationNum, person.CapitalGain, person.CapitalLoss, person.HoursPerWeek,
            person.MaritalStatus.OneHot(), person.Occupation.OneHot());
        var model = Pipeline.Create(person, features.Classify(person.Income, new LogisticRegressionTrainer()))
            .Fit(new CsvReader<Person>(TestData.Find("adult/train.csv")));
        Assert.That(
            model.Evaluate(new CsvReader<Person>(TestData.Find("adult/test.csv")), p => p.Income).Accuracy,
            Is.GreaterThan(1 - 0.1554));
    }

    [Struct]
    public sealed partial record Person(
        int Age, int EducationNum, int CapitalGain, int CapitalLoss, int HoursPerWeek,
        string? MaritalStatus, string? Occupation, string Income);
}
