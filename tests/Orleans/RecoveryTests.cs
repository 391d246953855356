using Microsoft.Extensions.DependencyInjection;
using Weft.Csv;
using Weft.Learners;

namespace Weft.Orleans.Tests;

internal sealed class RecoveryTests : ClusterTest
{
    private string _folder;

    private ClusterFiles Input => ClusterFiles.Csv(_folder);

    [OneTimeSetUp]
    public void WriteFiles() => _folder = Rows.WriteCsv(Shared.In());

    [Test]
    public async Task A_fit_that_loses_a_silo_and_gateway_goes_on_from_its_checkpoint()
    {
        var (victim, reports, isKilled) = (await Shared.AddSiloAsync(), new Reports(), false);
        var client = await Shared.AddClientAsync();
        Shared.Intercept = (_, call) => InvokeAsync(call, slowly: !isKilled);

        var job = client.Services.GetRequiredService<WeftCluster>().FitAsync(Rows.Classifier(), Input, new() { Progress = reports });
        await Wait.UntilAsync(() => reports.HasLoss);
        await Shared.KillAsync(victim);
        isKilled = true;

        AssertSame(await job.WaitAsync(Wait.Limit), Rows.Classifier().Fit(new CsvReader<Sale>(_folder)));
        Assert.That(reports.Finished, Has.One.Match($"^Silo {victim.Name} .* was lost"));
        Assert.That(reports.Finished.Count(stage => stage == "Reading rows"), Is.EqualTo(2));
        Assert.That(reports.Finished, Has.One.StartsWith("Standardize").And.One.EqualTo("Counting rows"));
    }

    [Test]
    public async Task Parts_and_folds_of_a_lost_silo_are_done_by_others()
    {
        var (output, reports, model) = (Shared.Out(), new Reports(), Rows.Scorer());
        LoseSessionsOn(silo => silo.Name != "S2", order: nameof(ScorePiece));
        await Cluster.ScoreAsync(model, Input, ClusterOutput.Csv(output), reports);

        Assert.That(new CsvReader<Scored>(output).SequenceEqual(model.PredictAll(Rows.Sales)));
        Assert.That(reports.Finished, Has.Exactly(2).Contains("was lost"));

        LoseSessionsOn(silo => silo.Name == "S0", order: nameof(ScoreFold));
        var scores = await Cluster.CrossValidateAsync(Rows.Classifier(), Input, sale => sale.Label, folds: 3);

        var local = Rows.Classifier().CrossValidate(Rows.Sales, sale => sale.Label, folds: 3);
        Assert.That(scores[ClassificationMetric.Auc], Is.EqualTo(local.Select(fold => fold.Auc)));
    }

    [TestCase(nameof(FitShare))]
    [TestCase(nameof(CountRows))]
    public async Task Work_that_always_loses_its_silo_is_given_up(string order)
    {
        LoseSessionsOn(_ => true, order);

        var error = await Wait.ForErrorAsync<WeftException>(Cluster.FitAsync(Rows.Classifier(), ClusterFiles.Csv(_folder + "/2.csv")));

        Assert.That(error.Message, Does.Contain("lost its silo 5 times"));
    }

    [Test]
    public async Task Cancelling_ends_the_fit_on_every_silo()
    {
        using var cancellation = new CancellationTokenSource();
        var reports = new Reports();
        Shared.Intercept = (_, call) => InvokeAsync(call, slowly: true);

        var job = Cluster.FitAsync(Rows.Classifier(), Input, new() { Progress = reports, CancellationToken = cancellation.Token });
        await Wait.UntilAsync(() => reports.HasLoss);
        await cancellation.CancelAsync();

        await Wait.ForCancellationAsync(job);
        await Shared.UntilIdleAsync();
    }

    [Test]
    public async Task Work_ends_by_itself_once_its_client_has_gone_and_the_job_fails_at_once()
    {
        var (client, reports) = (await Shared.AddClientAsync(), new Reports());
        Shared.Intercept = (_, call) => InvokeAsync(call, slowly: true);
        var endless = Rows.Classifier(new GradientBoostingTrainer { Rounds = 100_000 });
        var job = client.Services.GetRequiredService<WeftCluster>().FitAsync(endless, Input, new() { Progress = reports });
        await Wait.UntilAsync(() => reports.Finished.Contains("Reading rows"));
        try
        {
            // A client that has crashed says no goodbye.
            var fetches = 0;
            Shared.Silos.ForEach(silo => silo.Options.ClientTimeout = TimeSpan.FromSeconds(2));
            Shared.Intercept = (silo, call) =>
            {
                Interlocked.Or(ref fetches, call.MethodName == "Fetch" ? 1 << Shared.Silos.IndexOf(silo) : 0);
                return call.MethodName == "Close" ? Task.FromException(new TimeoutException()) : InvokeAsync(call, slowly: true);
            };
            await Wait.UntilAsync(() => fetches == 0b111);
            await Shared.KillAsync(client);

            await Shared.UntilIdleAsync();
            Assert.That((await Wait.ForErrorAsync<WeftException>(job)).Message, Does.Contain("host has stopped"));
        }
        finally
        {
            Shared.Silos.ForEach(silo => silo.Options.ClientTimeout = TimeSpan.FromMinutes(1));
        }
    }

    private static async Task InvokeAsync(IIncomingGrainCallContext call, bool slowly)
    {
        await Task.Delay(slowly && IsBetweenPeers(call) ? 25 : 0);
        await call.Invoke();
    }

    /// <summary>Has those silos end a session when it is given that order, which the client cannot tell from their death.</summary>
    private static void LoseSessionsOn(Func<TestSilo, bool> isFragile, string order) => Shared.Intercept = async (silo, call) =>
    {
        if (isFragile(silo) && call.MethodName == "Post" && call.Request.GetArgument(1) is Link.FromClient
            && silo.Host.Services.GetRequiredService<Network>().Decode(((Chunk)call.Request.GetArgument(2)!).Bytes.ToArray()) is var given
            && given.GetType().Name == order && silo.Sessions.Find((Guid)call.Request.GetArgument(0)!) is { } session)
        {
            await session.CloseAsync();
        }

        await call.Invoke();
    };
}
