using Weft.Text;
using static Weft.Reports.Tests.Item;
using static Weft.Reports.Tests.ParsedPage;

namespace Weft.Reports.Tests;

public sealed class TaskTests
{
    private static readonly Item[] Rows = Many(seed: 2);

    [Test]
    public void A_classifier_shows_the_figures_of_evaluate_in_any_culture()
    {
        var model = Classifier();
        var metrics = model.Evaluate(Rows, item => item.Name);
        using var culture = new CultureScope();
        var page = new ParsedPage(path => model.Reloaded().WriteReport(path, Rows, item => item.Name));

        Assert.That(Number(page.Metric("Accuracy")), Is.EqualTo(metrics.Accuracy).Within(0.0005));
        Assert.That(Number(page.Metric("Log loss")), Is.EqualTo(metrics.LogLoss).Within(0.0005));
        Assert.That(page.Table("Labels").Average(row => Number(row[6])), Is.EqualTo(metrics.Auc).Within(0.0005));
        Assert.That(page.Card("ROC").QuerySelectorAll(".line"), Has.Length.EqualTo(4));
        Assert.That(
            page.Card("Confusion matrix").QuerySelectorAll("g > title").Select(cell => cell.TextContent.Split(" (")[0]),
            Is.EquivalentTo(Rows.CountBy(item => $"Actual: {item.Name}\nPredicted: {model.Predict(item).Label}")
                .Select(cell => $"{cell.Key}\n{cell.Value}")));
        Assert.That(page.Notes, Is.Empty);
    }

    [Test]
    public void Labels_may_be_bools_enums_and_nullable()
    {
        var trainer = new DecisionTreeTrainer { MaxDepth = 2 };
        var (flags, grades) = (Fit(Item.Numbers.Classify(Row.Flag, trainer)), Fit(Item.Numbers.Classify(Row.Grade, trainer)));

        var binary = new ParsedPage(path => flags.WriteReport(path, Rows, item => item.Flag));
        Assert.That(binary.Card("ROC").TextContent, Does.Contain($"the area is {binary.Metric("AUC")}"));
        var nullable = new ParsedPage(path => grades.WriteReport(path, Rows, item => item.Grade));
        Assert.That(nullable.Table("Labels").Select(row => row[0]), Is.EqualTo(["Low", "Middle", "High"]));
        Assert.That(new ParsedPage(path => grades.WriteReport(path, Rows, item => item.Grade!.Value)).Source, Is.EqualTo(nullable.Source));
    }

    [Test]
    public void Unseen_and_absent_labels_are_named()
    {
        Item[] rows = [.. Rows.Select(item => item.Name == "Low" ? item with { Name = "Other" } : item)];
        var page = new ParsedPage(path => Classifier().WriteReport(path, rows, item => item.Name));

        Assert.That(page.Notes[0], Does.StartWith("Training never saw").And.EndWith(": Other."));
        Assert.That(page.Notes[1], Does.Contain("no recall").And.EndWith(": Low."));
        Assert.That(page.Table("Labels").Single(row => row[0] == "Low")[4], Is.EqualTo("n/a"));
    }

    [Test]
    public void Rows_of_one_class_have_no_auc_and_no_roc_curve([Values] bool flag, [Values(1, 20)] int count)
    {
        var model = Fit(Item.Numbers.Classify(Row.Flag, new DecisionTreeTrainer()));
        var page = new ParsedPage(path => model.WriteReport(path, Rows.Where(item => item.Flag == flag).Take(count), item => item.Flag));

        Assert.That(page.Metric("AUC"), Is.EqualTo("n/a"));
        Assert.That(page.Card("ROC").TextContent, Does.Contain("There is no curve"));
    }

    [Test]
    public void A_regression_plots_each_row_where_it_belongs()
    {
        var model = Model.Create(Row, Row.X.Select(x => 10 * x));
        var page = new ParsedPage(path => model.WriteReport(path, Rows, item => item.Count));

        // Counts are rounded down, so every prediction is too high: above the diagonal, and with a residual below zero.
        Assert.That(Number(page.Metric("MAE")), Is.EqualTo(Rows.Average(item => (10 * item.X) - item.Count)).Within(0.0001));
        Assert.That(HeightsAboveGuide("Predicted against actual"), Has.Length.EqualTo(Rows.Length).And.All.GreaterThan(-0.2));
        Assert.That(HeightsAboveGuide("Residuals"), Has.All.LessThan(0.2));
        Assert.That(
            page.Card("Spread of residuals").QuerySelectorAll("rect").Sum(bar => Number(bar.TextContent.Split(": ")[1])),
            Is.EqualTo(Rows.Length));

        double[] HeightsAboveGuide(string title)
        {
            double[] ends = [.. page.Card(title).QuerySelector(".guide")!.GetAttribute("points")!.Trim().Split(' ', ',').Select(Number)];
            return [.. page.Card(title).QuerySelectorAll("circle")
                .Select(dot => (X: Number(dot.GetAttribute("cx")!), Y: Number(dot.GetAttribute("cy")!)))
                .Select(dot => double.Lerp(ends[1], ends[3], (dot.X - ends[0]) / (ends[2] - ends[0])) - dot.Y)];
        }
    }

    [Test]
    public void Predictions_that_are_not_finite_are_counted([Values(double.NaN, double.PositiveInfinity)] double bad)
    {
        var model = Model.Create(Row, Row.X.Select(x => x > 0.9 ? bad : x));
        var page = new ParsedPage(path => model.WriteReport(path, Rows, item => item.Price));

        Assert.That(page.Metric("RMSE"), Is.EqualTo(double.IsNaN(bad) ? "n/a" : "∞"));
        Assert.That(page.Notes.Single(), Does.Contain($": {Rows.Count(item => item.X > 0.9)}."));
    }

    [Test]
    public void A_far_point_is_drawn_at_the_edge_and_counted()
    {
        var model = Model.Create(Row, Row.X.Select(x => x));
        var page = new ParsedPage(path => model.WriteReport(path, [.. Rows, Rows[0] with { X = 1e299 }], item => item.Price));

        Assert.That(page.Card("Predicted against actual").TextContent, Does.Contain("at the edge: 1."));
    }

    [Test]
    public void Several_targets_are_shown_by_name()
    {
        var model = Fit(Item.Numbers.RegressMany([Row.Price, Row.Count], new RidgeTrainer()));
        var page = new ParsedPage(path => model.WriteReport(path, Rows, item => [item.Price!.Value, item.Count]));

        Assert.That(page.Table("Targets").Select(row => row[0]), Is.EqualTo(["Price", "Count"]));
        Assert.That(page.Card("Residuals: Count").QuerySelectorAll("circle"), Has.Length.EqualTo(Rows.Length));
    }

    [Test]
    public void A_multi_label_model_has_curves_for_each_label([Values] bool withTrees)
    {
        IClassificationTrainer inner = withTrees ? new DecisionTreeTrainer { MaxDepth = 3 } : new LogisticRegressionTrainer();
        var model = Fit(Item.Numbers.Standardize().ClassifyMany(Row.Topics, new ClassifierChainTrainer(inner)));
        var page = new ParsedPage(path => model.WriteReport(path, Rows, item => item.Topics));

        Assert.That(Number(page.Metric("Micro F1")), Is.EqualTo(model.Evaluate(Rows, item => item.Topics).MicroF1).Within(0.0005));
        Assert.That(page.Table("Labels").Select(row => Number(row[6])), Has.Exactly(2).GreaterThan(0.9));
        Assert.That(page.Bars("Features").Take(2).Select(bar => bar.Name), Is.EquivalentTo(["X", "Y"]));
    }

    [Test]
    public void A_tagger_shows_tokens_and_chunks()
    {
        Sentence[] rows = [new([], []), new(["to", "New", "York"], ["O", "B-PLACE", "I-PLACE"]), new(["to", "Oslo"], ["O", "B-PLACE"])];
        var row = new Placeholder<Sentence>();
        var model = Pipeline.Create(row, row.Words.WordFeatures(window: 1).Tag(row.Tags, new CrfTrainer { L2 = 0.01 })).Fit(rows);
        var page = new ParsedPage(path => model.WriteReport(path, rows, sentence => sentence.Tags));

        Assert.That(page.Metric("Chunk F1"), Is.EqualTo("1.000"));
        Assert.That(page.Table("Chunks").Single()[..2], Is.EqualTo(["PLACE", "2"]));
        Assert.That(page.Table("Labels").Select(label => label[6]), Has.Exactly(3).EqualTo("1.000"));
        Assert.That(page.Bars("Features"), Is.Not.Empty);
    }

    [Test]
    public void A_clustering_needs_no_labels([Values(1, 2, 3)] int width, [Values(1, 12)] int clusters)
    {
        NumericInput[] inputs = [Row.X, Row.Y, Row.Noise];
        var model = Fit(Features.Concat(inputs.AsSpan(0, width)).Cluster(new KMeansTrainer { Clusters = clusters, Starts = 1 }));
        var page = new ParsedPage(path => model.WriteReport(path, Rows));
        var labelled = new ParsedPage(path => model.WriteReport(path, Rows, item => item.Count));

        Assert.That(
            page.Bars("Sizes").Where(bar => bar.Figure > 0),
            Is.EquivalentTo(model.PredictAll(Rows).CountBy(each => $"Cluster {each.Cluster}")
                .Select(size => (size.Key, 1.0 * size.Value))));
        Assert.That(page.Document.QuerySelectorAll("#Results circle"), Has.Length.EqualTo(width > 1 ? Rows.Length : 0));
        Assert.That(
            Number(labelled.Metric("Adjusted Rand")), Is.EqualTo(model.Evaluate(Rows, item => item.Count).AdjustedRand).Within(0.0005));
    }
}
