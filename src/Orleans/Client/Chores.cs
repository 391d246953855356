using System.Runtime.ExceptionServices;
using System.Threading.Channels;

namespace Weft.Orleans;

/// <summary>Orders that any silo can carry out, each taken by whichever is free. Replies are kept from one attempt to the next.</summary>
internal sealed class Chores<TReply>(string stage, IEnumerable<IOrder<TReply>> orders)
    where TReply : class
{
    private readonly Lock _lock = new();
    private readonly Chore[] _chores = [.. orders.Select(order => new Chore(order))];
    private (int Index, Exception Error)? _failure;
    private int _done;

    /// <summary>The replies in order. Of several errors, the earliest order's is thrown, as on one machine.</summary>
    public async Task<TReply[]> FinishAsync(Crew crew)
    {
        while (_done < _chores.Length && _failure is null)
        {
            var queue = Channel.CreateUnbounded<int>();
            foreach (var (index, _) in _chores.Index().Where(chore => chore.Item.Reply is null))
            {
                queue.Writer.TryWrite(index);
            }

            await Task.WhenAll(crew.Workers.Select(worker => WorkAsync(crew.Job, worker, queue)));
        }

        if (_failure is var (_, error))
        {
            ExceptionDispatchInfo.Throw(error);
        }

        return Array.ConvertAll(_chores, chore => chore.Reply!);
    }

    private async Task WorkAsync(Job job, Worker worker, Channel<int> queue)
    {
        await foreach (var index in queue.Reader.ReadAllAsync(job.Cancellation))
        {
            var (chore, wasGone) = (_chores[index], worker.IsGone);
            try
            {
                if (!TryStart(index, worker))
                {
                    return;
                }

                Complete(job, chore, await worker.AskAsync(chore.Order), queue);
            }
            catch (SiloLostException) when (wasGone || ++chore.Losses < Job.MaxAttempts)
            {
                queue.Writer.TryWrite(index);
                return;
            }
            catch (Exception error)
            {
                Fail(index, error is SiloLostException lost ? Job.GiveUp(lost) : error);
                queue.Writer.TryComplete();
                return;
            }
        }
    }

    private bool TryStart(int index, Worker worker)
    {
        lock (_lock)
        {
            _chores[index].Worker = _failure is null ? worker : null;
            return _failure is null;
        }
    }

    private void Complete(Job job, Chore chore, TReply reply, Channel<int> queue)
    {
        lock (_lock)
        {
            (chore.Reply, chore.Worker) = (reply, null);
            var isLast = ++_done == _chores.Length;
            job.Advance();
            job.Report(new(stage, _done) { Total = _chores.Length, IsFinished = isLast });
            if (isLast)
            {
                queue.Writer.TryComplete();
            }
        }
    }

    private void Fail(int index, Exception error)
    {
        lock (_lock)
        {
            _failure = _failure?.Index < index ? _failure : (index, error);
            foreach (var later in _chores.Skip(index + 1))
            {
                later.Worker?.Dismiss();
            }
        }
    }

    private sealed class Chore(IOrder<TReply> order)
    {
        public IOrder<TReply> Order => order;

        public Worker? Worker { get; set; }

        public TReply? Reply { get; set; }

        public int Losses { get; set; }
    }
}
