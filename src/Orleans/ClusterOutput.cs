using Weft.Avro;
using Weft.Csv;

namespace Weft.Orleans;

/// <summary>A folder that all silos share, to which they write numbered parts. It is created if need be.</summary>
/// <remarks>A relative path starts from the client's current folder.</remarks>
public sealed class ClusterOutput
{
    private ClusterOutput(Location location) => Location = location;

    internal Location Location { get; }

    /// <summary>Parts as <see cref="CsvWriter{T}"/> writes them.</summary>
    public static ClusterOutput Csv(string folder, CsvWriteOptions? options = null) =>
        new(Location.Of(folder, FileFormat.Csv, options ?? new(), OptionsJson.Default.CsvWriteOptions));

    /// <summary>Parts as <see cref="AvroWriter{T}"/> writes them.</summary>
    public static ClusterOutput Avro(string folder, AvroWriteOptions? options = null) =>
        new(Location.Of(folder, FileFormat.Avro, options ?? new(), OptionsJson.Default.AvroWriteOptions));

    /// <summary>The path.</summary>
    public override string ToString() => Location.Path;
}
