using System.IO.Compression;
using Microsoft.ML.Data;

namespace Weft.Benchmarks;

/// <summary>A picture of Fashion-MNIST, with pixels from 0 to 1, and its class.</summary>
[Struct]
internal sealed partial class Garment
{
    private const int PixelCount = 28 * 28;
    private const string DebianFolder = "/usr/share/datasets/fashion-mnist";

    [VectorType(PixelCount)]
    public float[] Features { get; set; } = [];

    public int Class { get; set; }

    public static Garment[] Read(string split, int count = int.MaxValue)
    {
        var pictures = Contents($"{split}-images-idx3-ubyte.gz", headerBytes: 16).Chunk(PixelCount).Take(count);
        return [.. pictures.Zip(
            Contents($"{split}-labels-idx1-ubyte.gz", headerBytes: 8),
            (pixels, label) => new Garment { Features = Array.ConvertAll(pixels, pixel => pixel / 255f), Class = label })];
    }

    private static byte[] Contents(string name, int headerBytes)
    {
        var path = Path.Combine(DebianFolder, name);
        using var file =
            new GZipStream(File.OpenRead(File.Exists(path) ? path : DataFiles.Find($"fashion-mnist/{name}")), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return bytes.ToArray()[headerBytes..];
    }
}
