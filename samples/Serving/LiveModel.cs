using Weft;

namespace Serving;

/// <summary>The last good model of a file. A request takes <see cref="Current"/> once, and so never sees a swap.</summary>
internal sealed class LiveModel<TInput, TResult> : BackgroundService
{
    // Polling also works where change notices do not: on network shares, and behind the links of a mounted volume.
    private readonly TimeSpan _interval = TimeSpan.FromMilliseconds(250);
    private readonly string _path;
    private readonly Func<string, Model<TInput, TResult>> _load;
    private readonly ILogger _log;
    private volatile Model<TInput, TResult> _current;
    private volatile string? _fault;
    private FileStamp? _judged;

    /// <param name="path">The model file, which must be good now.</param>
    /// <param name="load"><c>Model.Load</c>, named by the caller so that the generator sees its types.</param>
    /// <param name="log">Hears of every swap and every refusal.</param>
    public LiveModel(string path, Func<string, Model<TInput, TResult>> load, ILogger log)
    {
        (_path, _load, _log) = (path, load, log);
        _judged = FileStamp.Of(path);
        _current = load(path);
        log.Serving(path, _current.Provenance.CreatedAt);
    }

    public Model<TInput, TResult> Current => _current;

    /// <summary>Why the file on disk is not being served, or null if it is.</summary>
    public string? Fault => _fault;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(_interval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            Refresh();
        }
    }

    private void Refresh()
    {
        try
        {
            // Stamped before it is read, so that a file which changes meanwhile is read again.
            var stamp = FileStamp.Of(_path);
            if (stamp != _judged)
            {
                _judged = stamp;
                _current = _load(_path);
                _fault = null;
                _log.Serving(_path, _current.Provenance.CreatedAt);
            }
        }
        catch (Exception error)
        {
            // Nothing about a new file may stop the server. A damaged one is not read again until it changes; any other fault may pass.
            _judged = error is ModelFileException ? _judged : null;
            if (error is ModelFileException || _fault != error.Message)
            {
                _log.Keeping(_current.Provenance.CreatedAt, error.Message);
            }

            _fault = error.Message;
        }
    }
}
