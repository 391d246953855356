using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text;
using System.Text.Json;

namespace Weft.Serving.Tests;

/// <summary>The sample as a process on a free loopback port: the executable that WEFT_SERVER names, or else the ordinary build.</summary>
internal sealed class Server : IDisposable
{
    private const string Listening = "Now listening on: ";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ConcurrentQueue<string> _log = new();
    private readonly Process _process;

    private Server(string[] arguments)
    {
        var output = new DirectoryInfo(AppContext.BaseDirectory);
        var start = Environment.GetEnvironmentVariable("WEFT_SERVER") is { } published
            ? new ProcessStartInfo(published, arguments)
            : new ProcessStartInfo("dotnet", [Path.Combine(output.FullName, $"../../Serving/{output.Name}/Serving.dll"), .. arguments]);
        (start.RedirectStandardOutput, start.RedirectStandardError, start.WorkingDirectory) = (true, true, output.FullName);
        start.Environment.Remove("ASPNETCORE_URLS");
        start.Environment.Remove("DOTNET_URLS");
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public string Log => string.Join('\n', _log);

    public static async Task<(int ExitCode, string Log)> RunAsync(params string[] arguments)
    {
        using var server = new Server(arguments);
        await server._process.WaitForExitAsync().WaitAsync(Patience);
        return (server._process.ExitCode, server.Log);
    }

    public static async Task<Server> StartAsync(string model)
    {
        var server = new Server(["--model", model, "--port", "0"]);
        try
        {
            await server.UntilLoggedAsync(Listening);
            server.Client.BaseAddress = new Uri(server._log.First(line => line.Contains(Listening)).Split(Listening)[1]);
            Assert.That(server.Client.BaseAddress.Host, Is.EqualTo("127.0.0.1"));
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public Task<(HttpStatusCode Status, JsonElement Body)> PostAsync(string json) => PostAsync(Encoding.UTF8.GetBytes(json));

    public async Task<(HttpStatusCode Status, JsonElement Body)> PostAsync(byte[] body, string type = "application/json")
    {
        using var content = new ByteArrayContent(body) { Headers = { ContentType = new(type) } };
        using var response = await Client.PostAsync("/predict", content);
        return (response.StatusCode, JsonElement.Parse(await response.Content.ReadAsStringAsync()));
    }

    public async Task<(DateTimeOffset TrainedAt, string? Fault)> StatusAsync()
    {
        var status = JsonElement.Parse(await Client.GetStringAsync("/model"));
        return (status.GetProperty("trainedAt").GetDateTimeOffset(), status.GetProperty("fault").GetString());
    }

    public Task UntilLoggedAsync(string text) => UntilAsync(() => Task.FromResult(Log.Contains(text)));

    public async Task UntilAsync(Func<Task<bool>> condition)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(10))
        {
            if (_process.HasExited || clock.Elapsed > Patience)
            {
                Assert.Fail($"The server did not get there. Its log:\n{Log}");
            }
        }
    }

    public void Dispose()
    {
        Client.Dispose();
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
