using System.Numerics;
using Avro;
using Avro.Generic;
using Avro.IO;
using Weft.Avro.Tests.Files;

namespace Weft.Avro.Tests.Values;

[Struct]
internal sealed partial record Place(string City);

[Struct]
internal sealed partial record Sale(long OrderId, double Weight, decimal Price, DateTime SoldAt, string[] Tags, Place ShipTo);

[Struct]
internal sealed partial record SparseSale(int? OrderId, double? Weight, double? Price, DateTimeOffset? SoldAt, Place? ShipTo);

[Struct]
internal sealed partial record Change(Sale? Before, Sale? After, string Op);

[Struct]
internal sealed partial record Holder<T>(T Value);

/// <summary>Files in the shapes that Spark, Kafka Connect and BigQuery give them.</summary>
internal sealed class ExportTests
{
    private const string Spark = """
        {"type":"record","name":"topLevelRecord","fields":[
          {"name":"order_id","type":["long","null"]},{"name":"weight","type":["double","null"]},
          {"name":"price","type":[{"type":"bytes","logicalType":"decimal","precision":10,"scale":2},"null"]},
          {"name":"sold_at","type":[{"type":"long","logicalType":"timestamp-micros"},"null"]},
          {"name":"tags","type":[{"type":"array","items":["string","null"]},"null"]},
          {"name":"ship_to","type":[
            {"type":"record","name":"ship_to","namespace":".ship_to","fields":[{"name":"city","type":["string","null"]}]},"null"]}]}
        """;

    private const string Connect = """
        {"type":"record","name":"Value","namespace":"shop-db.public.sales","connect.name":"shop-db.public.sales.Value","fields":[
          {"name":"order_id","type":["null",{"type":"long","connect.default":0}],"default":0},
          {"name":"weight","type":["null","double"],"default":null},
          {"name":"price","type":["null",{"type":"bytes","scale":2,"precision":64,"connect.version":1,
            "connect.parameters":{"scale":"2"},"logicalType":"decimal"}],"default":null},
          {"name":"sold_at","type":["null",{"type":"long","connect.version":1,"logicalType":"timestamp-micros"}],"default":null},
          {"name":"tags","type":["null",{"type":"array","items":["null","string"]}],"default":null},
          {"name":"ship_to","type":["null",{"type":"record","name":"Place","fields":[{"name":"city","type":["null","string"]}]}]}]}
        """;

    private const string BigQuery = """
        {"type":"record","name":"Root","fields":[
          {"name":"ORDER_ID","type":["null","long"],"default":null},{"name":"WEIGHT","type":["null","double"],"doc":"kg"},
          {"name":"PRICE","type":["null",{"type":"bytes","logicalType":"decimal","precision":77,"scale":2}]},
          {"name":"SOLD_AT","type":["null",{"type":"long","logicalType":"timestamp-micros"}]},
          {"name":"TAGS","type":["null",{"type":"array","items":["null",{"type":"string","logicalType":"datetime"}]}]},
          {"name":"SHIP_TO","type":["null",{"type":"record","namespace":"root","name":"Ship_to","fields":[
            {"name":"CITY","type":["null",{"type":"string","sqlType":"GEOGRAPHY"}]}]}]}]}
        """;

    private static readonly DateTime SoldAt = DateTime.UnixEpoch.AddTicks(-10);

    [TestCase(Spark, 0, TestName = "Spark")]
    [TestCase(Connect, 1, TestName = "Connect")]
    [TestCase(BigQuery, 1, TestName = "BigQuery")]
    public void A_full_row_and_a_row_of_nulls(string schema, int present)
    {
        var file = File(schema, 2, encoder =>
        {
            WriteSale(encoder, present);
            encoder.WriteFixed([.. Enumerable.Repeat((byte)(2 - (2 * present)), 6)]);
        });

        using var all = Assert.EnterMultipleScope();
        var sale = Sample.Reader<Sale>(file).First();
        Assert.That(sale, Is.EqualTo(new Sale(7, 1.5, -1.25m, SoldAt, sale.Tags, new("Oslo"))));
        Assert.That(sale.Tags, Is.EqualTo(["a", "b"]));
        Assert.That(
            Sample.Reader<SparseSale>(file),
            Is.EqualTo(new SparseSale[] { new(7, 1.5, -1.25, SoldAt, new("Oslo")), new(null, null, null, null, null) }));
        Assert.That(
            Sample.Refusal(() => _ = Sample.Reader<Sale>(file).ToList()).Message,
            Does.Contain("order_id").IgnoreCase.And.Contain("record 2").And.Contain("nullable"));

        var row = new Placeholder<SparseSale>();
        Assert.That(
            Pipeline.Create(row, row.Weight).Fit(Sample.Reader<SparseSale>(file)).PredictAll(Sample.Reader<SparseSale>(file)),
            Is.EqualTo(new double?[] { 1.5, null }));
        Assert.That(
            Sample.Reader<SparseSale>(Sample.Bytes(Sample.Reader<GenericRecord>(file))), Is.EqualTo(Sample.Reader<SparseSale>(file)));
    }

    [Test]
    public void A_change_event_names_its_row_type_twice()
    {
        var schema = $$"""
            {"type":"record","name":"Envelope","namespace":"shop-db.public.sales","fields":[
              {"name":"before","type":["null",{{Connect}}]},{"name":"after","type":["null","Value"]},{"name":"op","type":"string"}]}
            """;
        var file = File(schema, 1, encoder =>
        {
            encoder.WriteFixed([0, 2]);
            WriteSale(encoder, present: 1);
            encoder.WriteString("c");
        });
        var change = Sample.Reader<Change>(file).Single();
        Assert.That((change.Before, change.After?.Price, change.Op), Is.EqualTo(((Sale?)null, -1.25m, "c")));
        Assert.That(((GenericRecord)Sample.Reader<GenericRecord>(file).Single()["after"])["order_id"], Is.EqualTo(7));
    }

    [Test]
    public void A_decimal_on_a_fixed_survives_Apache_printing_its_schema()
    {
        var inner = Peer.Record("""{"type":"fixed","name":"F","size":5,"logicalType":"decimal","precision":10,"scale":2}""", "Inner");
        var file = Peer.File(inner, [new AvroDecimal(-1.25m)]).ToArray();
        var nested = Peer.Decode<GenericRecord>(Peer.Record(inner), encoder => encoder.WriteFixed([255, 255, 255, 255, 131]));
        var generic = Sample.Reader<GenericRecord>(file).ToList();

        Assert.That(generic.Single()["value"], Is.EqualTo(new AvroDecimal(-1.25m)));
        foreach (var bytes in new[] { file, Sample.Bytes(generic), Sample.Bytes([(GenericRecord)nested["value"]]) })
        {
            Assert.That(new AvroReader<Holder<decimal>>(new MemoryStream(bytes)).Single().Value, Is.EqualTo(-1.25m));
        }

        Assert.That(
            System.Text.Encoding.Latin1.GetString(Sample.Bytes([(GenericRecord)nested["value"]])), Does.Not.Contain("""{"type":{"""));
    }

    [Test]
    public void Decimals_of_any_scale_keep_their_value([Values(0, 1, 9, 28, 29, 38, 300)] int scale)
    {
        var schema = Peer.Record($$"""{"type":"bytes","logicalType":"decimal","precision":400,"scale":{{scale}}}""");
        var digits = -12 * BigInteger.Pow(10, scale);
        var file = File(schema, 1, encoder => encoder.WriteBytes(digits.ToByteArray(isBigEndian: true)));
        Assert.That(new AvroReader<Holder<decimal>>(new MemoryStream(file)).Single().Value, Is.EqualTo(-12m));
        Assert.That(new AvroReader<Holder<double>>(new MemoryStream(file)).Single().Value, Is.EqualTo(-12.0));
        Assert.That(Sample.Reader<GenericRecord>(file).Single()["value"], Is.EqualTo(new AvroDecimal(digits, scale)));
    }

    private static byte[] File(string schema, int count, Action<BinaryEncoder> write)
    {
        using var data = new MemoryStream();
        write(new BinaryEncoder(data));
        return Sample.Framed(schema, "null", null, (count, data.Length, data.ToArray()));
    }

    private static void WriteSale(BinaryEncoder encoder, int present)
    {
        Value().WriteLong(7);
        Value().WriteDouble(1.5);
        Value().WriteBytes([unchecked((byte)-125)]);
        Value().WriteLong(-1);

        // One run with a negative count and its size, and one without.
        Value().WriteFixed([1, 6]);
        Value().WriteString("a");
        encoder.WriteLong(1);
        Value().WriteString("b");
        encoder.WriteLong(0);
        Value();
        Value().WriteString("Oslo");

        BinaryEncoder Value()
        {
            encoder.WriteLong(present);
            return encoder;
        }
    }
}
