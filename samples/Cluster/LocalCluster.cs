using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Weft.Orleans;

/// <summary>Silos and a client in this process, with a temporary folder. They talk over TCP, and need no outside service.</summary>
internal sealed class LocalCluster : IAsyncDisposable
{
    private readonly Stack<IHost> _hosts = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("weft-cluster-").FullName;

    public WeftCluster Cluster => _hosts.Peek().Services.GetRequiredService<WeftCluster>();

    public static async Task<LocalCluster> StartAsync(int silos, int threads = 1)
    {
        var local = new LocalCluster();
        var (primary, gateways) = ((IPEndPoint?)null, new int[silos]);
        for (var i = 0; i < silos; i++)
        {
            var (port, gateway) = Hosts.FreePorts();
            (primary, gateways[i]) = (primary ?? new(IPAddress.Loopback, port), gateway);
            await local.StartAsync(Hosts.Silo(local.Folder, silo => silo
                .UseLocalhostClustering(port, gateway, primary)
                .Configure<WeftSiloOptions>(weft => weft.Threads = threads)));
        }

        await local.StartAsync(Hosts.Client(client => client.UseLocalhostClustering(gateways)));
        return local;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var host in _hosts)
        {
            await host.StopAsync();
            host.Dispose();
        }

        Directory.Delete(Folder, recursive: true);
    }

    private Task StartAsync(IHost host)
    {
        _hosts.Push(host);
        return host.StartAsync();
    }
}
