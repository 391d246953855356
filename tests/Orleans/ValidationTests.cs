using Weft.Avro;
using Weft.Learners;

namespace Weft.Orleans.Tests;

internal sealed class ValidationTests : ClusterTest
{
    private readonly Placeholder<Sale> _sale = new();
    private string _path;

    private ClusterFiles Files => ClusterFiles.Avro(_path);

    private AvroReader<Sale> Local => new(_path);

    [OneTimeSetUp]
    public void WriteFile() => _path = Rows.WriteAvro(Shared.In("sales.avro"), Rows.Sales.Where(sale => sale.Id % 20 == 0));

    [Test]
    public async Task A_trainer_of_one_machine_has_the_local_scores()
    {
        var (pipeline, reports) = (Rows.Classifier(new RandomForestTrainer { Trees = 5 }), new Reports());

        var scores = await Cluster.CrossValidateAsync(pipeline, Files, sale => sale.Label, seed: 3, options: new() { Progress = reports });

        var local = pipeline.CrossValidate(Local, sale => sale.Label, seed: 3);
        Assert.That(scores[ClassificationMetric.Auc], Is.EqualTo(local.Select(fold => fold.Auc)));
        Assert.That(scores[ClassificationMetric.LogLoss], Is.EqualTo(local.Select(fold => fold.LogLoss)));
        Assert.That(reports.Finished, Does.Contain("Fold 5/5: Reading rows").And.Contain("Scoring folds"));
    }

    [Test]
    public async Task Nullable_labels_and_groups_give_the_local_folds()
    {
        var pipeline = Pipeline.Create(_sale, Rows.FeaturesOf(_sale).Classify(_sale.Grade, new LinearSvmTrainer()));

        var scores = await Cluster.CrossValidateAsync(pipeline, Files, sale => sale.Grade, 3, stratify: false, group: sale => sale.Shop);

        var local = pipeline.CrossValidate(Local, sale => sale.Grade, 3, stratify: false, group: sale => sale.Shop);
        Assert.That(scores[ClassificationMetric.BrierScore], Is.EqualTo(local.Select(fold => fold.BrierScore)));
    }

    [Test]
    public async Task A_regression_has_the_local_scores()
    {
        var pipeline = Pipeline.Create(_sale, Rows.FeaturesOf(_sale).Regress(_sale.Grade, new RidgeTrainer()));

        var scores = await Cluster.CrossValidateAsync(pipeline, Files, sale => sale.Grade, stratifyBy: sale => sale.Label);

        var local = pipeline.CrossValidate(Local, sale => sale.Grade, stratifyBy: sale => sale.Label);
        Assert.That(scores[RegressionMetric.RSquared], Is.EqualTo(local.Select(fold => fold.RSquared)));
    }

    [Test]
    public async Task The_best_classifier_is_the_local_choice()
    {
        Pipeline<Sale, Classification<string>>[] candidates = [Rows.Classifier(new DecisionTreeTrainer()), Rows.Classifier()];
        var options = new FitOptions { Tags = new Dictionary<string, string> { ["run"] = "7" } };

        var choice = await Cluster.ChooseBestAsync(candidates, Files, sale => sale.Label, ClassificationMetric.LogLoss, options: options);

        var local = candidates.ChooseBest(Local, sale => sale.Label, ClassificationMetric.LogLoss);
        Assert.That(choice.Scores, Is.EqualTo(local.Scores));
        Assert.That((choice.BestIndex, choice.IsHigherBetter, choice.Model.Provenance.Tags["run"]), Is.EqualTo((1, false, "7")));
        AssertSame(choice.Model, local.Model);
    }

    [Test]
    public async Task The_best_regression_is_the_local_choice()
    {
        var candidates = new[] { 1e4, 1, 1e6 }
            .Select(l2 => Pipeline.Create(_sale, Rows.FeaturesOf(_sale).Regress(_sale.Profit, new RidgeTrainer { L2 = l2 }))).ToArray();

        var choice = await Cluster.ChooseBestAsync(candidates, Files, sale => sale.Profit, RegressionMetric.RSquared, folds: 2);

        var local = candidates.ChooseBest(Local, sale => sale.Profit, RegressionMetric.RSquared, folds: 2);
        Assert.That(choice.Scores, Is.EqualTo(local.Scores));
        AssertSame(choice.Model, local.Model);
    }

    [Test]
    public async Task A_row_without_a_label_is_told_as_on_one_machine()
    {
        var path = Rows.WriteAvro(Shared.In("gap.avro"), Rows.SalesWith(sale => sale with { Label = null }, 70)[..200]);
        var local = Assert.Catch<WeftException>(() => Rows.Classifier().CrossValidate(new AvroReader<Sale>(path), sale => sale.Label))!;

        Task job = Cluster.CrossValidateAsync(Rows.Classifier(), ClusterFiles.Avro(path), sale => sale.Label);

        await job.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.That(job.Exception?.InnerException, Is.InstanceOf<WeftException>().With.Message.EqualTo(local.Message));
        Assert.That(local.Message, Does.Contain("71"));
    }
}
