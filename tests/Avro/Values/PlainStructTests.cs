using Avro;
using Avro.Generic;

namespace Weft.Avro.Tests.Values;

public partial class PlainStructTests
{
    public enum Suit
    {
        Hearts = 5,
        Spades = 2,
    }

    [Test]
    public void Every_scalar_round_trips_at_its_extremes()
    {
        Scalars[] rows =
        [
            new(true, byte.MaxValue, short.MinValue, int.MinValue, uint.MaxValue, long.MinValue, long.MaxValue, float.NaN, double.Epsilon,
                decimal.MinValue, 'é', "a\0😀", Guid.AllBitsSet, DateOnly.MinValue, new(23, 59, 59, 999, 999), DateTime.MinValue,
                new(2026, 1, 2, 3, 4, 5, TimeSpan.FromHours(-7)), TimeSpan.FromDays(-400), Suit.Spades, new(1, uint.MaxValue, 3)),
            new(false, 0, 1, int.MaxValue, 0, long.MaxValue, 0, -0f, double.NegativeInfinity, 1m / 3, ' ', "", Guid.Empty,
                DateOnly.MaxValue,
                default, new DateTime(1969, 12, 31, 23, 59, 59, 999, 999), DateTimeOffset.UnixEpoch, default, Suit.Hearts, default),
        ];
        Assert.That(RoundTrip(rows), Is.EqualTo(rows));
    }

    [Test]
    public void Apache_reads_the_same_nested_values()
    {
        using var folder = new ScratchFolder();
        var when = new DateTime(2026, 3, 4, 5, 6, 7, 8, 9, DateTimeKind.Utc);
        Tree leaf = new("leaf", [], [], [], null, null, null);
        Tree root = new("root", [leaf], new() { [7] = [1, null] }, [1, 255], -12.5m, when, Suit.Hearts);
        using (var writer = new AvroWriter<Tree>(folder.File("t.avro")))
        {
            writer.Write(root);
        }

        var record = Peer.Read(folder.File("t.avro")).Single();
        Assert.That(((GenericRecord)((object[])record["Children"])[0])["node_name"], Is.EqualTo("leaf"));
        Assert.That(((Dictionary<string, object>)record["Scores"])["7"], Is.EqualTo(new object?[] { 1, null }));
        Assert.That(record["Blob"], Is.EqualTo(new byte[] { 1, 255 }));
        Assert.That(((AvroDecimal)record["Price"]).UnscaledValue.ToString(null, null), Is.EqualTo("-125" + new string('0', 27)));
        Assert.That((record["When"], ((GenericEnum)record["Suit"]).Value), Is.EqualTo((when, "Hearts")));
        Assert.That(new AvroReader<Tree>(folder.File("t.avro")).Single(), Is.EqualTo(root).UsingPropertiesComparer());
    }

    [Test]
    public void Random_decimals_round_trip_exactly()
    {
        var random = new Random(7);
        Box<decimal>[] rows = [.. Enumerable.Range(0, 2000).Select(_ => new Box<decimal>(
            new decimal(random.Next(), random.Next() >> random.Next(32), random.Next() >> random.Next(32), random.Next(2) == 0,
                (byte)random.Next(29))))];
        using var stream = new MemoryStream();
        using (var writer = new AvroWriter<Box<decimal>>(stream))
        {
            Array.ForEach(rows, writer.Write);
        }

        Assert.That(new AvroReader<Box<decimal>>(new MemoryStream(stream.ToArray())), Is.EqualTo(rows));
    }

    [Test]
    public void Fields_bind_by_name_in_any_order_and_the_rest_are_skipped()
    {
        const string Schema = """
            {"type":"record","name":"other.Thing","fields":[
              {"name":"junk","type":{"type":"map","values":{"type":"array","items":["null","double","string"]}}},
              {"name":"UNIT_PRICE","type":["int","null"]},{"name":"flag","type":"boolean"},{"name":"id","type":"long"}]}
            """;
        var junk = new Dictionary<string, object> { ["k"] = new object?[] { null, 1.5, "x" } };
        Assert.That(
            new AvroReader<Item>(Peer.File(Schema, [junk, 3, true, 1L], [junk, null, false, 2L])),
            Is.EqualTo(new Item[] { new(1, 3), new(2, null) }));
    }

    [Test]
    public void A_missing_field_matters_only_if_it_is_wanted()
    {
        var reader = new AvroReader<Item>(
            Peer.File("""{"type":"record","name":"R","fields":[{"name":"id","type":"int"},{"name":"unit_prize","type":"int"}]}""", [4, 5]));
        var item = new Placeholder<Item>();
        Assert.That(Model.Create(item, item.Id).PredictAll(reader), Is.EqualTo(new[] { 4 }));
        Assert.That(() => reader.ToList(),
            Throws.InstanceOf<WeftException>().With.Message.Contain("UnitPrice").And.Message.Contain("Did you mean unit_prize"));
    }

    [Test]
    public void What_would_lose_something_is_refused()
    {
        Assert.That(Refusal<int>("\"long\"", e => e.WriteLong(1L << 31)), Does.Contain("field value: 2147483648 does not fit"));
        Assert.That(Refusal<ulong>("\"long\"", e => e.WriteLong(-1)), Does.Contain("does not fit"));
        Assert.That(Refusal<float>("\"double\"", e => e.WriteDouble(0.1)), Does.Contain("cannot be read as float. Read it as double."));
        Assert.That(Refusal<int>("""["null","int"]""", e => e.WriteUnionIndex(0)), Does.Contain("is null"));
        Assert.That(Refusal<int>("""["int","string"]""", e => e.WriteUnionIndex(1)), Does.Contain("the file has string"));
        Assert.That(Refusal<string>("\"string\"", e => e.WriteBytes([0xC3])), Does.Contain("UTF-8"));
        Assert.That(Refusal<DateTime>("\"long\"", e => e.WriteLong(1)), Does.Contain("cannot be read as DateTime"));
        Assert.That(
            Refusal<DateTime>(Logical("long", "timestamp-millis"), e => e.WriteLong(long.MaxValue)), Does.Contain("outside the range"));
        Assert.That(Refusal<TimeOnly>(Logical("int", "time-millis"), e => e.WriteInt(86_400_000)), Does.Contain("outside the range"));
        Assert.That(
            Refusal<decimal>("""{"type":"bytes","logicalType":"decimal","precision":40,"scale":30}""", e => e.WriteBytes([1])),
            Does.Contain("more digits"));
        Assert.That(
            Refusal<Suit>("""{"type":"enum","name":"E","symbols":["HEARTS","CLUBS"]}""", e => e.WriteEnum(1)),
                Does.Contain("no member called CLUBS"));
    }

    [Test]
    public void Logical_types_have_the_specifications_values()
    {
        Assert.That(Value<DateOnly>(Logical("int", "date"), e => e.WriteInt(-1)), Is.EqualTo(new DateOnly(1969, 12, 31)));
        Assert.That(
            Value<AvroDuration>("""{"type":"fixed","name":"D","size":12,"logicalType":"duration"}""",
                e => e.WriteFixed([1, 0, 0, 0, 2, 1, 0, 0, 255, 255, 255, 255])),
            Is.EqualTo(new AvroDuration(1, 258, uint.MaxValue)));
        var instant = Value<DateTime>(Logical("long", "timestamp-millis"), e => e.WriteLong(946_720_800_000));
        Assert.That((instant, instant.Kind), Is.EqualTo((new DateTime(2000, 1, 1, 10, 0, 0), DateTimeKind.Utc)));
        var clock = Value<DateTime>(Logical("long", "local-timestamp-micros"), e => e.WriteLong(946_728_000_000_000));
        Assert.That((clock, clock.Kind), Is.EqualTo((new DateTime(2000, 1, 1, 12, 0, 0), DateTimeKind.Unspecified)));
        Assert.That(Value<DateTime>(Logical("long", "timestamp-nanos"), e => e.WriteLong(-1)), Is.EqualTo(DateTime.UnixEpoch.AddTicks(-1)));
        Assert.That(
            Value<Guid>("""{"type":"fixed","name":"U","size":16,"logicalType":"uuid"}""",
                e => e.WriteFixed([.. Enumerable.Range(0, 16).Select(i => (byte)i)])),
            Is.EqualTo(new Guid("00010203-0405-0607-0809-0a0b0c0d0e0f")));
        Assert.That(
            Value<decimal>("""{"type":"fixed","name":"D","size":2,"logicalType":"decimal","precision":4,"scale":2}""",
                e => e.WriteFixed([0xFF, 0x38])),
            Is.EqualTo(-2.00m));
        Assert.That(Value<decimal>(Logical("bytes", "big-decimal"), e => e.WriteBytes([2, 123, 2])), Is.EqualTo(12.3m));
        Assert.That(Value<long>(Logical("long", "furlongs"), e => e.WriteLong(8)), Is.EqualTo(8));
        Assert.That(Value<byte[]>("""{"type":"bytes","logicalType":"decimal","precision":1,"scale":2}""", e => e.WriteBytes([9])),
            Is.EqualTo(new byte[] { 9 }));
    }

    [Test]
    public void An_array_may_come_in_runs_with_sizes() => Assert.That(
        Value<int[]>("""{"type":"array","items":"int"}""", e => Array.ForEach([-2, 2, 7, 8, 1, 9, 0], e.WriteInt)),
            Is.EqualTo(new[] { 7, 8, 9 }));

    [Test]
    public void Lengths_and_depth_are_bounded()
    {
        Assert.That(Refusal<int[]>("""{"type":"array","items":"int"}""", e => e.WriteLong(long.MinValue)), Does.Contain("past the end"));
        Assert.That(Refusal<int[]>("""{"type":"array","items":"int"}""", e => e.WriteLong(999)), Does.Contain("past the end"));
        Assert.That(
            Refusal<string?[][]>(
                """{"type":"array","items":{"type":"array","items":"null"}}""", e => Array.ForEach([2, 600, 0, 600, 0, 0], e.WriteInt)),
            Does.Contain("MaxCollectionLength"));
        Assert.That(
            () => Peer.Decode<GenericRecord>(Peer.Record("""["null","R"]"""), e => e.WriteFixed([.. Enumerable.Repeat<byte>(2, 60), 0])),
            Throws.TypeOf<DatumException>().With.Message.Contain("MaxDepth"));
    }

    [Test]
    public void A_record_that_cannot_be_written_leaves_no_trace()
    {
        using var folder = new ScratchFolder();
        using (var writer = new AvroWriter<Tree>(folder.File("t.avro")))
        {
            Tree good = new("good", [], [], [], null, null, null);
            Assert.That(() => writer.Write(good with { Children = [good with { Name = null! }] }),
                Throws.Exception.With.Message.Contain("Children.node_name"));
            Assert.That(() => writer.Write(good with { Suit = (Suit)9 }), Throws.Exception.With.Message.Contain("9 is no symbol"));
            Assert.That(() => writer.Write(good with { Name = "\ud800" }), Throws.Exception.With.Message.Contain("surrogate"));
            writer.Write(good);
        }

        Assert.That(Peer.Read(folder.File("t.avro")).Single()["node_name"], Is.EqualTo("good"));
    }

    private static string Logical(string type, string name) => $$"""{"type":"{{type}}","logicalType":"{{name}}"}""";

    private static T Value<T>(string type, Action<global::Avro.IO.BinaryEncoder> write)
    {
        _ = (DataType.EnumOf<Suit>(), DataType.ArrayOf(DataType.Of<int>()), DataType.ArrayOf(DataType.Of<byte>()));
        _ = (DataType.ArrayOf(DataType.ArrayOf(DataType.Of<string>(), nullableElements: true)), DataType.StructOf<Box<T>>());
        return Peer.Decode<Box<T>>(Peer.Record(type), write).Value;
    }

    private static string Refusal<T>(string type, Action<global::Avro.IO.BinaryEncoder> write) =>
        Assert.Throws<DatumException>(() => Value<T>(type, write))!.Message;

    private static T[] RoundTrip<T>(T[] rows)
    {
        using var folder = new ScratchFolder();
        using (var writer = new AvroWriter<T>(folder.File("r.avro")))
        {
            Array.ForEach(rows, writer.Write);
        }

        return [.. new AvroReader<T>(folder.File("r.avro"))];
    }

    [Struct]
    public sealed partial record Box<T>(T Value);

    [Struct]
    public sealed partial record Item(int Id, double? UnitPrice, string Note = "none");

    [Struct]
    public sealed partial record Tree(
        [property: Field("node name")] string Name, List<Tree> Children, Dictionary<int, int?[]> Scores, byte[] Blob,
        decimal? Price, DateTime? When, Suit? Suit);

    [Struct]
    public sealed partial record Scalars(
        bool A, byte B, short C, int D, uint E, long F, ulong G, float H, double I, decimal J, char K, string Größe, Guid M,
        DateOnly N, TimeOnly O, DateTime P, DateTimeOffset Q, TimeSpan R, Suit S, AvroDuration T);
}
