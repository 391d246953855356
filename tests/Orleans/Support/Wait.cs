namespace Weft.Orleans.Tests;

internal static class Wait
{
    /// <summary>Only so that a fault ends as a failure, and not as a hang.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(1);

    public static async Task UntilAsync(Func<bool> condition)
    {
        using var limit = new CancellationTokenSource(Limit);
        while (!condition())
        {
            await Task.Delay(10, limit.Token);
        }
    }

    public static async Task<TError> ForErrorAsync<TError>(Task job)
        where TError : Exception
    {
        await job.WaitAsync(Limit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.That(job.Exception?.InnerException, Is.TypeOf<TError>());
        return (TError)job.Exception!.InnerException!;
    }

    public static async Task ForCancellationAsync(Task job)
    {
        await job.WaitAsync(Limit).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Assert.That(job.Status, Is.EqualTo(TaskStatus.Canceled), $"{job.Exception}");
    }
}
