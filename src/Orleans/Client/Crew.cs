namespace Weft.Orleans;

/// <summary>The silos of one attempt: those that were alive at its start, each with a session that is set up for the job.</summary>
internal sealed class Crew(Job job) : IAsyncDisposable
{
    private static readonly TimeSpan RosterInterval = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _disbanded = new();
    private Worker[] _all = [];
    private Task _watching = Task.CompletedTask;

    public Job Job => job;

    /// <summary>Those that are still there.</summary>
    /// <exception cref="SiloLostException">None is.</exception>
    public Worker[] Workers => _all.Where(worker => worker is { IsGone: false, Platform: not null }).ToArray() switch
    {
        [_, ..] workers => workers,
        _ when _all.FirstOrDefault(worker => worker.IsGone) is { } lost => throw new SiloLostException(lost.Silo),
        _ => throw new WeftException("No silo of the cluster works for Weft. Call AddWeft on the silo builder."),
    };

    public async Task GatherAsync()
    {
        var session = Guid.NewGuid();
        _all = [.. (await job.Network.RosterAsync(job.Cancellation)).Select(silo => new Worker(job, silo, session))];
        _watching = WatchAsync();
        await Task.WhenAll(_all.Select(worker => UnlessLostAsync(worker.OpenAsync())));

        var (workers, version) = (Workers, Platform.Current.WeftVersion);
        if (workers.FirstOrDefault(worker => worker.Platform!.WeftVersion != version) is { } odd)
        {
            throw new ModelFileException(
                $"Silo {odd.Silo} has Weft {odd.Platform!.WeftVersion}, and the client {version}. Deploy the same.");
        }

        var listings = Array.ConvertAll(workers, worker => worker.AskAsync(job.Setup));
        Array.ForEach(listings, listing => listing.Ignore());
        foreach (var (worker, listing) in workers.Zip(listings))
        {
            await UnlessLostAsync(listing);
            if (listing.IsCompletedSuccessfully)
            {
                job.Compare(worker.Silo, await listing);
            }
        }

        _ = Workers;
    }

    /// <summary>Has any one silo carry out an order.</summary>
    public Task<TReply> AskAnyAsync<TReply>(IOrder<TReply> order)
        where TReply : class => Workers[0].AskAsync(order);

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_all.Select(worker => worker.DisposeAsync().AsTask()));
        await _disbanded.CancelAsync();
        await _watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _disbanded.Dispose();
    }

    private static async Task UnlessLostAsync(Task task)
    {
        try
        {
            await task;
        }
        catch (SiloLostException)
        {
            // The job goes on without it.
        }
    }

    /// <summary>Orleans decides which silos are dead. A call that fails proves nothing, since its gateway may be the one.</summary>
    private async Task WatchAsync()
    {
        while (true)
        {
            await Task.Delay(RosterInterval, _disbanded.Token);
            var alive = await job.Network.RosterAsync(_disbanded.Token);
            foreach (var worker in _all.ExceptBy(alive, worker => worker.Silo))
            {
                worker.Lose();
            }
        }
    }
}
