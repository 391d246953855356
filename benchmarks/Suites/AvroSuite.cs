using Avro.File;
using Avro.Generic;
using Avro.Specific;
using Weft.Avro;

namespace Weft.Benchmarks;

/// <summary>A million records to and from an Avro file, one new object a record, then memory as the file grows.</summary>
internal sealed class AvroSuite : ISuite
{
    private const int Count = 1_000_000;

    private static readonly string[] Countries = ["Brazil", "Canada", "Germany", "India", "Japan", "México", "Nigeria", "United States"];
    private static readonly string[] Words = ["blue", "cotton", "desk", "garden", "kettle", "lamp", "large", "oak", "shirt", "steel"];

    public string Name => "avro";

    public void Run(Comparison comparison)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var path = Path.Combine(folder.FullName, "orders.avro");
            CompareWriting(comparison, folder.FullName);
            CompareReading(comparison, "from a file", path, Codec.Type.Null);
            CompareReading(comparison, "from a file with deflate", path, Codec.Type.Deflate);
            if (!comparison.Includes("Peak live heap"))
            {
                return;
            }

            Console.WriteLine("\n| Weft's peak live heap | Writing | Reading |\n| --- | ---: | ---: |");
            foreach (var count in new[] { Count, 10 * Count })
            {
                File.Delete(path);
                var writing = LiveHeap.Peak(Orders(count), count, orders => Write(new(path), orders));
                Console.WriteLine($"| {count:N0} records | {writing} | {LiveHeap.Peak(new AvroReader<Order>(path), count)} |");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void CompareWriting(Comparison comparison, string folder)
    {
        var orders = new Lazy<Order[]>(() => [.. Orders(Count)]);
        using var memory = new MemoryStream();
        Compare("to memory", options: null, Codec.Type.Null, inMemory: true);
        Compare("to a file", options: null, Codec.Type.Null, inMemory: false);
        Compare("to a file with deflate", new() { Codec = AvroCodec.Deflate }, Codec.Type.Deflate, inMemory: false);

        void Compare(string setting, AvroWriteOptions? options, Codec.Type codec, bool inMemory)
        {
            var job = $"Write a record, {setting}";
            if (!comparison.Includes(job))
            {
                return;
            }

            var records = orders.Value;
            var (simple, preresolved) = (new SpecificWriter<Order>(Order._SCHEMA), new SpecificDatumWriter<Order>(Order._SCHEMA));
            comparison.Compare(
                job,
                Count,
                Writer("Weft", stream => Write(new(stream, options), records)),
                Writer("Apache.Avro, SpecificWriter", stream => ApacheWrite(stream, records, simple, codec)),
                Writer("Apache.Avro, SpecificDatumWriter", stream => ApacheWrite(stream, records, preresolved, codec)));

            // Each has a file of its own, and so pays for replacing its own output.
            Contender Writer(string name, Action<Stream> write) => Contender.Of(
                name,
                () =>
                {
                    var path = Path.Combine(folder, name);
                    File.Delete(path);
                    memory.SetLength(0);
                    using var file = inMemory ? null : File.Create(path);
                    write(file ?? (Stream)memory);
                    return path;
                },
                path => Describe(inMemory ? memory.ToArray() : File.ReadAllBytes(path)));
        }

        static string Describe(byte[] file) =>
            $"{Units.Size(file.Length)}, {Checksum(ApacheRead(() => OpenPreresolved(new MemoryStream(file))))}";
    }

    private static void CompareReading(Comparison comparison, string setting, string path, Codec.Type codec)
    {
        var job = $"Read a record, {setting}";
        if (!comparison.Includes(job))
        {
            return;
        }

        using (var file = File.Create(path))
        {
            ApacheWrite(file, Orders(Count), new SpecificDatumWriter<Order>(Order._SCHEMA), codec);
        }

        comparison.Compare(
            job,
            Count,
            Contender.Of("Weft", () => Drain(new AvroReader<Order>(path)), Checksum),
            Contender.Of("Apache.Avro, default reader", () => Drain(ApacheRead(() => DataFileReader<Order>.OpenReader(path))), Checksum),
            Contender.Of(
                "Apache.Avro, SpecificDatumReader", () => Drain(ApacheRead(() => OpenPreresolved(File.OpenRead(path)))), Checksum));
    }

    private static void Write(AvroWriter<Order> writer, IEnumerable<Order> orders)
    {
        using (writer)
        {
            writer.WriteAll(orders);
        }
    }

    private static void ApacheWrite(Stream stream, IEnumerable<Order> orders, DatumWriter<Order> datums, Codec.Type codec)
    {
        using var writer = DataFileWriter<Order>.OpenWriter(datums, stream, Codec.CreateCodec(codec), leaveOpen: true);
        foreach (var order in orders)
        {
            writer.Append(order);
        }
    }

    private static IFileReader<Order> OpenPreresolved(Stream file) => DataFileReader<Order>.OpenReader(
        file, Order._SCHEMA, (written, wanted) => new SpecificDatumReader<Order>(written, wanted));

    private static IEnumerable<Order> ApacheRead(Func<IFileReader<Order>> open)
    {
        using var reader = open();
        while (reader.HasNext())
        {
            yield return reader.Next();
        }
    }

    private static IEnumerable<Order> Drain(IEnumerable<Order> orders)
    {
        foreach (var order in orders)
        {
            GC.KeepAlive(order);
        }

        return orders;
    }

    private static string Checksum(IEnumerable<Order> orders)
    {
        var sum = orders.Sum(o => (o.Id % 100) + o.Customer.Length + o.Country.Length + (int)o.Status + o.Placed.Second + o.Quantity
            + o.Price + o.Weight + (o.IsGift ? 1 : 0) + (o.Coupon?.Length ?? 0) + (o.Rating ?? 0) + o.Product.Length);
        return $"checksum {sum:F0}";
    }

    private static IEnumerable<Order> Orders(int count)
    {
        var random = new Random(1);
        var start = new DateTime(2024, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        for (var i = 0; i < count; i++)
        {
            yield return new Order
            {
                Id = 5_000_000_000L + i,
                Customer = $"customer-{random.Next(200_000)}",
                Country = Countries[random.Next(Countries.Length)],
                Status = (OrderStatus)random.Next(4),
                Placed = start.AddMilliseconds(random.NextInt64(30_000_000_000)),
                Quantity = random.Next(1, 200),
                Price = random.Next(100, 50_000) / 100.0,
                Weight = random.NextSingle() * 20,
                IsGift = random.Next(10) == 0,
                Coupon = random.Next(4) == 0 ? $"SAVE{random.Next(100)}" : null,
                Rating = random.Next(2) == 0 ? random.Next(1, 6) : null,
                Product = string.Join(' ', random.GetItems(Words, random.Next(2, 6))),
            };
        }
    }
}
