using Weft.Avro;
using Weft.Csv;

namespace Weft.Orleans;

/// <summary>A file or a folder of files that silos read. Every silo must find the same files at the path.</summary>
/// <remarks>A relative path starts from the client's current folder.</remarks>
public sealed class ClusterFiles
{
    private ClusterFiles(Location location) => Location = location;

    internal Location Location { get; }

    /// <summary>What <see cref="CsvReader{T}"/> reads. A file cannot be split, so many files are faster than one.</summary>
    /// <exception cref="ArgumentException">The encoding is not one that silos can find by its code page.</exception>
    public static ClusterFiles Csv(string path, CsvOptions? options = null) =>
        new(Location.Of(path, FileFormat.Csv, options ?? new(), OptionsJson.Default.CsvOptions));

    /// <summary>What <see cref="AvroReader{T}"/> reads. Files are split at their sync markers.</summary>
    public static ClusterFiles Avro(string path, AvroOptions? options = null) =>
        new(Location.Of(path, FileFormat.Avro, options ?? new(), OptionsJson.Default.AvroOptions));

    /// <summary>The path.</summary>
    public override string ToString() => Location.Path;
}
