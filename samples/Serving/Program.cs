using Serving;
using Weft;
using Weft.Learners;

try
{
    if (args is ["train", .. var rest])
    {
        return Training.Run(rest);
    }

    var builder = WebApplication.CreateSlimBuilder(args);
    builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

    // Only this machine can connect, unless --urls or ASPNETCORE_URLS says otherwise.
    builder.WebHost.UseUrls(builder.Configuration["urls"] ?? $"http://127.0.0.1:{builder.Configuration["port"] ?? "5080"}");
    builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = 64 * 1024);
    builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.TypeInfoResolverChain.Insert(0, ServingJson.Default));

    var path = Path.GetFullPath(builder.Configuration["model"] ?? Training.DefaultPath);
    builder.Services.AddSingleton(services => new LiveModel<Penguin, Classification<string>>(
        path, Model.Load<Penguin, Classification<string>>, services.GetRequiredService<ILoggerFactory>().CreateLogger("Model")));
    builder.Services.AddHostedService(services => services.GetRequiredService<LiveModel<Penguin, Classification<string>>>());

    await using var app = builder.Build();

    // The first model loads before the port opens, so no request finds the server without one.
    var live = app.Services.GetRequiredService<LiveModel<Penguin, Classification<string>>>();
    app.MapPost("/predict", (HttpRequest request) => Predictions.AnswerAsync(request, live.Current));
    app.MapGet("/model", () => new ModelStatus(live.Current.Provenance.CreatedAt, live.Fault));
    await app.RunAsync();
    return 0;
}
catch (Exception error) when (error is WeftException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error is FileNotFoundException ? $"{error.Message} The command \"train\" makes a model." : error.Message);
    return 1;
}
