namespace Weft.Orleans.Tests;

/// <summary>Three silos for all tests that leave them as they were.</summary>
[SetUpFixture]
internal sealed class SharedCluster
{
    public static TestCluster Instance { get; } = new();

    [OneTimeSetUp]
    public async Task StartAsync()
    {
        for (var i = 0; i < 3; i++)
        {
            await Instance.AddSiloAsync();
        }

        await Instance.AddClientAsync();
    }

    [OneTimeTearDown]
    public async Task StopAsync() => await Instance.DisposeAsync();
}

internal abstract class ClusterTest
{
    protected static TestCluster Shared => SharedCluster.Instance;

    protected static WeftCluster Cluster => Shared.Cluster;

    [TearDown]
    public Task EndsEverySession()
    {
        (Shared.Intercept, Rows.Watcher) = (null, null);
        return Shared.UntilIdleAsync();
    }

    protected static void AssertSame<TInput, TResult>(Model<TInput, TResult> actual, Model<TInput, TResult> expected)
    {
        Assert.That(PackedModel.Of(actual).Steps.SequenceEqual(PackedModel.Of(expected).Steps), "The models differ.");
        Assert.That(actual.Provenance.Data!.Hash, Is.Not.Null.And.EqualTo(expected.Provenance.Data!.Hash));
        Assert.That(actual.Provenance.Data.Source, Is.EqualTo(expected.Provenance.Data.Source));
    }

    /// <summary>Whether the call carries partial results from one silo to another.</summary>
    protected static bool IsBetweenPeers(IIncomingGrainCallContext call) =>
        call.MethodName == "Post" && call.Request.GetArgument(1) is >= 0;
}
