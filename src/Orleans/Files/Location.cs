using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using IOPath = System.IO.Path;

namespace Weft.Orleans;

internal enum FileFormat
{
    Csv,
    Avro,
}

/// <summary>A path and how to read or write it. The options travel as JSON, so that one added to a reader cannot be left behind.</summary>
[GenerateSerializer]
internal sealed record Location(string Path, FileFormat Format, string Options)
{
    /// <summary>What provenance calls the data.</summary>
    public string Name => IOPath.GetFileName(IOPath.TrimEndingDirectorySeparator(IOPath.GetFullPath(Path)));

    public static Location Of<TOptions>(string path, FileFormat format, TOptions options, JsonTypeInfo<TOptions> json)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);

        // A client on Windows would put a drive before a silo's /data.
        return new(IOPath.IsPathRooted(path) ? path : IOPath.GetFullPath(path), format, JsonSerializer.Serialize(options, json));
    }

    public TOptions Read<TOptions>(JsonTypeInfo<TOptions> json) => JsonSerializer.Deserialize(Options, json)!;
}
