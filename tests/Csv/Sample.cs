using System.IO.Compression;
using System.Text;

namespace Weft.Csv.Tests;

[Struct]
public sealed partial record Item(string Name, int Count, double? UnitPrice);

internal static class Sample
{
    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static CsvReader<T> Reader<T>(byte[] bytes, CsvOptions? options = null)
        where T : IStruct<T> => new(new MemoryStream(bytes), options, "items.csv");

    public static CsvReader<T> Reader<T>(string text, CsvOptions? options = null)
        where T : IStruct<T> => Reader<T>(Encoding.UTF8.GetBytes(text), options);

    public static CsvException Refusal<T>(IEnumerable<T> rows) => Assert.Throws<CsvException>(() => _ = rows.ToList())!;

    public static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
