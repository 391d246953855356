using Microsoft.Extensions.Options;

namespace Weft.Orleans;

/// <summary>The sessions of one silo, which end when it stops.</summary>
internal sealed class Sessions(Network network, IOptions<WeftSiloOptions> options) : ILifecycleParticipant<ISiloLifecycle>, IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, Session> _open = [];
    private bool _isStopping;

    /// <summary>Those whose threads still run.</summary>
    public int Count
    {
        get
        {
            lock (_lock)
            {
                return _open.Count;
            }
        }
    }

    public Platform Open(Guid id)
    {
        lock (_lock)
        {
            if (_isStopping)
            {
                throw new SiloUnavailableException("The silo is stopping.");
            }

            if (!_open.ContainsKey(id))
            {
                (_open[id] = new(id, network, options.Value)).Start(whenEnded: () => Remove(id));
            }

            return options.Value.Platform;
        }
    }

    public Session? Find(Guid id)
    {
        lock (_lock)
        {
            return _open.GetValueOrDefault(id) is { Cancellation.IsCancellationRequested: false } session ? session : null;
        }
    }

    public void Participate(ISiloLifecycle lifecycle) =>
        lifecycle.Subscribe(nameof(Sessions), ServiceLifecycleStage.Active, _ => Task.CompletedTask, _ => StopAsync());

    public void Dispose() => StopAsync().Ignore();

    private Task StopAsync()
    {
        Session[] running;
        lock (_lock)
        {
            (_isStopping, running) = (true, [.. _open.Values]);
        }

        return Task.WhenAll(running.Select(session => session.CloseAsync()));
    }

    private void Remove(Guid id)
    {
        lock (_lock)
        {
            _open.Remove(id);
        }
    }
}
