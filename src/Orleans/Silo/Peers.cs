using System.Diagnostics.Metrics;

namespace Weft.Orleans;

/// <summary>Carries the partial results of a fit straight from silo to silo.</summary>
internal sealed class Peers(Session session, SiloAddress[] machines, int index) : IFitPeers
{
    private static readonly Meter Meter = new("Weft.Orleans");
    private static readonly Counter<long> Sent = Meter.CreateCounter<long>("weft.fit.sent", "By", "Partial results sent to other silos.");
    private static readonly Counter<long> Passes = Meter.CreateCounter<long>("weft.fit.passes", "{pass}", "Totals that silos have shared.");

    private readonly Link?[] _links = new Link?[machines.Length];

    public int Index => index;

    public int Count => machines.Length;

    public void Send(int peer, byte[] message)
    {
        Sent.Add(message.Length);

        // Machine 0 sends nothing but totals, and each of them to machine 1.
        if ((index, peer) == (0, 1))
        {
            Passes.Add(1);
        }

        SendAsync(_links[peer] ??= session.LinkTo(machines[peer], index), message).Ignore();
    }

    public byte[] Receive(int peer) => session.Receive(peer);

    public void Keep(byte[] checkpoint) => session.Tell(new CheckpointNote(checkpoint));

    private async Task SendAsync(Link link, byte[] message)
    {
        try
        {
            await link.SendAsync(message, session.Cancellation).ConfigureAwait(false);
        }
        catch (Exception)
        {
            // The peer would wait for ever. Leaving makes the client start another attempt.
            await session.CloseAsync().ConfigureAwait(false);
        }
    }
}
