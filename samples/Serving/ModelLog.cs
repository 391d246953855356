namespace Serving;

internal static partial class ModelLog
{
    [LoggerMessage(LogLevel.Information, "Serving {Path}, trained at {TrainedAt:O}")]
    public static partial void Serving(this ILogger log, string path, DateTimeOffset trainedAt);

    [LoggerMessage(LogLevel.Error, "Keeping the model trained at {TrainedAt:O}. {Fault}")]
    public static partial void Keeping(this ILogger log, DateTimeOffset trainedAt, string fault);
}
