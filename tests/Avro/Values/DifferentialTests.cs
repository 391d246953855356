using System.Collections;
using System.Globalization;
using Avro;
using Avro.File;
using Avro.Generic;
using Weft.Avro.Tests.Files;

namespace Weft.Avro.Tests.Values;

[Struct]
internal sealed partial record AfterTheRest(long Last);

[Struct]
internal sealed partial record Anything(object? Value);

internal sealed class DifferentialTests
{
    [Test]
    public void Random_data_is_read_rewritten_and_skipped_as_Apache_wrote_it()
    {
        using var all = Assert.EnterMultipleScope();
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new RandomData(seed);
            var json = $$"""
                {"type":"record","name":"R","fields":[{"name":"value","type":{{random.NextType(3)}}},{"name":"last","type":"long"}]}
                """;
            var type = ((RecordSchema)Schema.Parse(json))["value"].Schema;
            var file = Peer.File(json, [.. Enumerable.Range(0, 8).Select(i => new[] { random.NextValue(type, 5), (long)i })]).ToArray();
            var (expected, read) = (Apache(file), Sample.Reader<GenericRecord>(file).ToList());

            Assert.That(read.Select(Describe), Is.EqualTo(expected), json);
            Assert.That(Apache(Sample.Bytes(read)), Is.EqualTo(expected), json);
            Assert.That(Sample.Reader<AfterTheRest>(file).Select(row => row.Last), Is.EqualTo(Enumerable.Range(0, 8)), json);
        }
    }

    [Test]
    public void An_object_field_takes_a_fixed_as_its_bytes() => Assert.That(
        Peer.Decode<Anything>(Peer.Record("""["null",{"type":"fixed","name":"F","size":2}]"""), e => e.WriteFixed([2, 7, 8])).Value,
        Is.EqualTo(new byte[] { 7, 8 }));

    [Test]
    public void A_union_of_two_units_or_scales_keeps_every_digit()
    {
        const string Decimal = """ "logicalType":"decimal","precision":4 """;
        Check(
            """[{"type":"int","logicalType":"time-millis"},{"type":"long","logicalType":"time-micros"}]""",
            [2, 2],
            TimeSpan.FromMicroseconds(1));
        Check(
            $$"""[{"type":"bytes",{{Decimal}}},{"type":"fixed","name":"F","size":2,{{Decimal}},"scale":2}]""",
            [2, 0, 125],
            new AvroDecimal(1.25m));

        static void Check(string type, byte[] data, object expected)
        {
            var rewritten = Sample.Bytes([Peer.Decode<GenericRecord>(Peer.Record(type), encoder => encoder.WriteFixed(data))]);
            Assert.That(Sample.Reader<GenericRecord>(rewritten).Single()["value"], Is.EqualTo(expected));
        }
    }

    private static string[] Apache(byte[] file)
    {
        using var reader = DataFileReader<GenericRecord>.OpenReader(new MemoryStream(file));
        return [.. reader.NextEntries.Select(Describe)];
    }

    private static string Describe(object? value) => value switch
    {
        GenericRecord record => $"{record.Schema.Fullname}({Describe(record.Schema.Fields.Select(f => record[f.Name]).ToArray())})",
        GenericEnum symbol => $"{symbol.Schema.Fullname}.{symbol.Value}",
        GenericFixed bytes => bytes.Schema.Fullname + Describe(bytes.Value),
        byte[] bytes => "0x" + Convert.ToHexString(bytes),
        IDictionary map => $"{{{string.Join(",", map.Keys.Cast<string>().Select(key => $"{key}:{Describe(map[key])}"))}}}",
        Array items => $"[{string.Join(",", items.Cast<object?>().Select(Describe))}]",
        DateTime time => time.ToString("O", CultureInfo.InvariantCulture),
        AvroDecimal number => $"{number.UnscaledValue}e-{number.Scale}",
        _ => $"{value?.GetType().Name} {value}",
    };
}
