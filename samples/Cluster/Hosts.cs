using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Weft.Orleans;

internal static class Hosts
{
    /// <summary>A silo on loopback, which may use that folder and no other.</summary>
    public static IHost Silo(string folder, Action<ISiloBuilder> membership) => Builder().UseOrleans(silo =>
    {
        silo.AddWeft(weft =>
        {
            weft.ReadFolders.Add(folder);
            weft.WriteFolders.Add(folder);
        });

        // Several silos share this machine, and a dead one is to be noticed in a few seconds.
        silo.Configure<EndpointOptions>(ports => (ports.SiloPort, ports.GatewayPort) = FreePorts());
        silo.Configure<ClusterMembershipOptions>(probes => probes.ProbeTimeout = probes.MinProbeTimeout = TimeSpan.FromSeconds(1));
        membership(silo);
    }).Build();

    public static IHost Client(Action<IClientBuilder> membership) =>
        Builder().UseOrleansClient(client => membership(client.AddWeft())).Build();

    public static (int Silo, int Gateway) FreePorts()
    {
        using TcpListener silo = new(IPAddress.Loopback, 0), gateway = new(IPAddress.Loopback, 0);
        silo.Start();
        gateway.Start();
        return (((IPEndPoint)silo.LocalEndpoint).Port, ((IPEndPoint)gateway.LocalEndpoint).Port);
    }

    private static HostApplicationBuilder Builder()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Logging.SetMinimumLevel(LogLevel.Error).AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Error);
        return builder;
    }
}
