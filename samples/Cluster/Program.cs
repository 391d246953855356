using System.Runtime.InteropServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Weft.Orleans;

// A host takes these signals as a request to stop itself. Only a silo has nothing else to end.
using var interrupt = args is ["silo", ..] ? null : PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Environment.Exit(130));
using var terminate = args is ["silo", ..] ? null : PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Environment.Exit(143));
switch (args)
{
    case []:
        await using (var local = await LocalCluster.StartAsync(silos: 3))
        {
            return await Jobs.RunAsync(local.Cluster, local.Folder, rows: 20_000, rounds: 20) ? 0 : 1;
        }

    case ["silo", var redis, var folder]:
        using (var silo = Hosts.Silo(folder, silo => silo.UseRedisClustering(redis)))
        {
            await silo.StartAsync();
            Console.WriteLine("The silo is ready.");
            await silo.WaitForShutdownAsync();
            return 0;
        }

    case ["client", var redis, var folder]:
        using (var client = Hosts.Client(client => client.UseRedisClustering(redis)))
        {
            await client.StartAsync();
            var isRight = await Jobs.RunAsync(client.Services.GetRequiredService<WeftCluster>(), folder, rows: 200_000, rounds: 100);
            await client.StopAsync();
            return isRight ? 0 : 1;
        }

    case ["measure"]:
        await Overhead.MeasureAsync();
        return 0;

    default:
        Console.Error.WriteLine("Usage: Cluster [silo REDIS FOLDER | client REDIS FOLDER | measure]");
        return 2;
}
