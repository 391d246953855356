using System.Diagnostics;
using System.Net.Sockets;
using Orleans.Runtime.Placement;
using Orleans.Serialization;

namespace Weft.Orleans;

/// <summary>Calls to silos. Each may safely be made twice, so it is repeated while a gateway or a directory entry is replaced.</summary>
internal sealed class Network(IGrainFactory grains, Serializer serializer)
{
    // Longer than Orleans takes to declare a silo dead, with its default probes.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    public byte[] Encode(object message) => serializer.SerializeToArray(message);

    public object Decode(byte[] message) => serializer.Deserialize<object>(message)!;

    /// <exception cref="NoAnswerException">The cluster has not answered for minutes.</exception>
    public Task<Member[]> RosterAsync(CancellationToken cancellation) =>
        RepeatAsync(() => grains.GetGrain<IRosterGrain>(0).ActiveSilos(), cancellation);

    /// <exception cref="NoAnswerException">The silo has not answered for minutes.</exception>
    public Task<T> CallAsync<T>(SiloAddress silo, Func<IWorkerGrain, Task<T>> call, CancellationToken cancellation) => RepeatAsync(
        () =>
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
            return call(grains.GetGrain<IWorkerGrain>(silo.ToParsableString()));
        },
        cancellation);

    // Being async, this also keeps the placement hint from its caller's context.
    private static async Task<T> RepeatAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                var answer = call();
                answer.Ignore();
                return await answer.WaitAsync(cancellation).ConfigureAwait(false);
            }
            catch (Exception error) when (error is OrleansException or TimeoutException or IOException or SocketException
                || (error is OperationCanceledException && !cancellation.IsCancellationRequested))
            {
                if (Stopwatch.GetElapsedTime(start) > Patience)
                {
                    throw new NoAnswerException($"No silo has answered for {Patience.TotalMinutes} minutes: {error.Message}", error);
                }
            }

            await Task.Delay(Pause, cancellation).ConfigureAwait(false);
        }
    }
}
