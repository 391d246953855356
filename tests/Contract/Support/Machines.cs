using System.Collections.Concurrent;

namespace Weft.Contract.Tests;

/// <summary>Threads that stand in for the machines of a cluster.</summary>
internal sealed class Machines(int count)
{
    public List<byte[]> Checkpoints { get; } = [];

    public Model<Row, TResult> Fit<TResult>(
        Pipeline<Row, TResult> pipeline, Row[] rows, byte[]? checkpoint = null, FitOptions? options = null)
    {
        var packed = DistributedFit.Pack(pipeline);
        var mail = new ConcurrentDictionary<(int From, int To), BlockingCollection<byte[]>>();
        using var failure = new CancellationTokenSource();
        var shares = Enumerable.Range(0, count).Select(machine => Task.Factory.StartNew(() =>
        {
            try
            {
                var (first, own) = DistributedFit.RowsOf(rows.Length, machine, count);
                var peers = new Peers(machine, count, mail, Checkpoints, failure.Token);

                // Machines of several sizes must still agree.
                var sized = (options ?? new()) with { Threads = 1 + machine };
                return DistributedFit.Run(packed, rows.Skip((int)first).Take((int)own), rows.Length, peers, checkpoint, sized);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                failure.Cancel();
                throw;
            }
        }, TaskCreationOptions.LongRunning)).ToArray();
        try
        {
            Task.WaitAll(shares);
        }
        catch (AggregateException errors)
        {
            throw errors.InnerExceptions.First(error => error is not OperationCanceledException);
        }

        return DistributedFit.Complete(pipeline, shares[^1].Result);
    }

    private sealed record Peers(
        int Index, int Count, ConcurrentDictionary<(int, int), BlockingCollection<byte[]>> Mail, List<byte[]> Kept,
        CancellationToken Failure)
        : IFitPeers
    {
        public void Send(int peer, byte[] message) => Mail.GetOrAdd((Index, peer), _ => []).Add(message);

        public byte[] Receive(int peer) => Mail.GetOrAdd((peer, Index), _ => []).Take(Failure);

        public void Keep(byte[] checkpoint) => Kept.Add(checkpoint);
    }
}
