using System.Collections.Concurrent;
using System.Text;
using Microsoft.Extensions.DependencyInjection;
using Weft.Avro;
using Weft.Csv;
using Weft.Learners;
using Weft.Text;

namespace Weft.Orleans.Tests;

internal sealed class FitTests : ClusterTest
{
    private readonly Placeholder<Sale> _sale = new();
    private string _csv;
    private string _avro;

    [OneTimeSetUp]
    public void WriteFiles() => (_csv, _avro) = (Rows.WriteCsv(Shared.In()), Rows.WriteAvro(Shared.In("sales.avro"), Rows.Sales));

    [Test]
    public async Task Logistic_regression_is_shared_by_all_silos_and_equals_a_local_fit()
    {
        var (receivers, reports) = (new ConcurrentBag<string>(), new Reports());
        Shared.Intercept = (silo, call) =>
        {
            receivers.Add(IsBetweenPeers(call) ? silo.Name : "S0");
            return call.Invoke();
        };
        var options = new FitOptions { Progress = reports, Tags = new Dictionary<string, string> { ["run"] = "7" } };

        var model = await Cluster.FitAsync(Rows.Classifier(), ClusterFiles.Csv(_csv), options);

        var localReports = new Reports();
        var local = Rows.Classifier().Fit(new CsvReader<Sale>(_csv), options with { Progress = localReports });
        AssertSame(model, local);
        Assert.That(model.PredictAll(Rows.Sales).Select(Rows.Chance), Is.EqualTo(local.PredictAll(Rows.Sales).Select(Rows.Chance)));
        Assert.That(receivers.Distinct().Count(), Is.EqualTo(3));
        Assert.That(model.Provenance.Tags["run"], Is.EqualTo("7"));
        Assert.That(reports.Finished, Is.EqualTo(localReports.Finished.Prepend("Counting rows")));
        Assert.That(reports.All.Select(r => r.Loss).OfType<double>(), Is.EqualTo(localReports.All.Select(r => r.Loss).OfType<double>()));
    }

    [Test]
    public Task Feature_estimators_equal_a_local_fit()
    {
        var numbers = Features.Concat(_sale.Price, _sale.Weight);
        return CompareAsync(Features.Concat(
            numbers.MissingIndicators(), numbers.FillMissing().ScaleMinMax(), numbers.QuantileBuckets(), _sale.Grade.OneHot(),
            _sale.Shop.Tokens(new UniversalTokenizer()).Ngrams(maxLength: 2).TfIdf()));
    }

    [Test]
    public Task K_means_equals_a_local_fit() =>
        CompareAsync(Rows.FeaturesOf(_sale).Cluster(new KMeansTrainer { Clusters = 4, Starts = 2 }));

    [Test]
    public Task Boosting_equals_a_local_fit() =>
        CompareAsync(Rows.FeaturesOf(_sale).Regress(_sale.Profit, new GradientBoostingTrainer { Rounds = 10, RowFraction = 0.8 }));

    [Test]
    public async Task The_CRF_equals_a_local_fit()
    {
        var sentences = Rows.Sales.Select(sale => new Sentence([sale.Shop, $"{sale.Price:F0}"], ["O", $"B-{sale.Label}"]));
        var (path, sentence) = (Rows.WriteAvro(Shared.In("tagged.avro"), sentences), new Placeholder<Sentence>());
        var pipeline = Pipeline.Create(sentence, sentence.Words.WordFeatures().Tag(sentence.Tags, new CrfTrainer { MaxIterations = 5 }));

        AssertSame(await Cluster.FitAsync(pipeline, ClusterFiles.Avro(path)), pipeline.Fit(new AvroReader<Sentence>(path)));
    }

    [Test]
    public Task Partial_results_and_models_may_be_larger_than_an_Orleans_message() => CompareAsync(
        _sale.Id.Hashed(buckets: 200_000).Classify(_sale.Label, new LogisticRegressionTrainer { MaxIterations = 2 }));

    [Test]
    public Task Calls_that_are_late_or_whose_answers_get_lost_change_nothing()
    {
        var calls = 0;
        Shared.Intercept = async (_, call) =>
        {
            var number = Interlocked.Increment(ref calls);
            await Task.Delay(number % 3 == 0 ? 5 : 0);
            await call.Invoke();
            if (number % 17 == 0)
            {
                throw new TimeoutException();
            }
        };
        return CompareAsync(_sale.Id.Hashed(buckets: 80_000).Classify(_sale.Label, new LogisticRegressionTrainer { MaxIterations = 2 }));
    }

    [Test]
    public Task Several_jobs_run_at_once() => Task.WhenAll(
        Enumerable.Range(1, 3).Select(l2 => CompareAsync(Rows.FeaturesOf(_sale).Regress(_sale.Profit, new RidgeTrainer { L2 = l2 }))));

    [Test]
    public async Task A_silo_can_start_a_job_and_few_rows_take_one_machine()
    {
        var inside = Shared.Silos[1].Host.Services.GetRequiredService<WeftCluster>();
        var path = Path.Join(_csv, "2.csv");

        AssertSame(await inside.FitAsync(Rows.Classifier(), ClusterFiles.Csv(path)), Rows.Classifier().Fit(new CsvReader<Sale>(path)));
    }

    [Test]
    public async Task Silos_read_with_the_options_given_and_need_only_the_fields_in_use()
    {
        var folder = Shared.In();
        var latin = CodePagesEncodingProvider.Instance.GetEncoding(850)!;
        var lines = Rows.Sales.Select(sale => $"{sale.Shop}:{(int)sale.Price}:{(sale.Weight is null ? "-" : sale.Grade)}:{sale.Label}");
        File.WriteAllLines(Path.Join(folder, "a.txt"), lines, latin);
        var options = new CsvOptions
        {
            Separator = ':',
            Encoding = latin,
            HasHeader = false,
            ColumnNames = ["Shop", "Price", "Weight", "Label"],
            MissingValues = ["-"],
            FilePattern = "*.txt",
        };

        var model = await Cluster.FitAsync(Rows.Classifier(), ClusterFiles.Csv(folder, options));

        AssertSame(model, Rows.Classifier().Fit(new CsvReader<Sale>(folder, options)));
    }

    [Test]
    public async Task A_silo_spills_by_its_own_settings_and_is_named_if_it_cannot()
    {
        var own = Shared.Silos[1].Options;
        try
        {
            (own.MemoryBudget, own.SpillFolder) = (0, Shared.In());
            await CompareAsync(Rows.FeaturesOf(_sale));
            Assert.That(Directory.GetFileSystemEntries(own.SpillFolder), Is.Empty);

            own.SpillFolder = Path.Join(_avro, "below a file");
            var error = await Wait.ForErrorAsync<SpillException>(Cluster.FitAsync(Rows.Classifier(), ClusterFiles.Avro(_avro)));
            Assert.That(error.Message, Does.StartWith("Silo S1 (127.0.0.1:"));
        }
        finally
        {
            (own.MemoryBudget, own.SpillFolder) = (null, null);
        }
    }

    [Test]
    public async Task A_silo_that_rounds_differently_is_left_out_and_that_is_reported()
    {
        var (own, reports) = (Shared.Silos[0].Options, new Reports());
        try
        {
            own.Platform = own.Platform with { Arithmetic = "an abacus" };
            var model = await Cluster.FitAsync(Rows.Classifier(), ClusterFiles.Avro(_avro), new() { Progress = reports });

            AssertSame(model, Rows.Classifier().Fit(new AvroReader<Sale>(_avro)));
            Assert.That(reports.Finished, Has.One.Match("^Silo S0 .* is left out of the fit: it has an abacus, and the others .*FMA"));
        }
        finally
        {
            own.Platform = Platform.Current;
        }
    }

    private async Task CompareAsync<TResult>(Producer<TResult> result)
    {
        var pipeline = Pipeline.Create(_sale, result);
        AssertSame(await Cluster.FitAsync(pipeline, ClusterFiles.Avro(_avro)), pipeline.Fit(new AvroReader<Sale>(_avro)));
    }
}
