using Avro;
using Avro.Generic;

namespace Weft.Avro.Tests.Values;

public class GenericRecordTests
{
    private const string People = """
        {"type":"record","name":"Person","fields":[
          {"name":"name","type":["null","string"]},{"name":"age","type":["int","null"]},
          {"name":"tags","type":{"type":"array","items":"string"}},{"name":"born","type":{"type":"int","logicalType":"date"}}]}
        """;

    private static readonly Placeholder<GenericRecord> Row = new();
    private static readonly DateTime Born = new(1990, 5, 6, 0, 0, 0, DateTimeKind.Utc);

    private static AvroReader<GenericRecord> Rows =>
        new(Peer.File(People, ["Ada", 36, new[] { "x" }, Born], [null, null, Array.Empty<string>(), Born]));

    [Test]
    public void Fields_are_converted_and_null_is_missing_also_after_saving()
    {
        Assert.That(Read<string>("name"), Is.EqualTo(new[] { "Ada", null }));
        Assert.That(Read<long?>("age"), Is.EqualTo(new long?[] { 36, null }));
        Assert.That(Read<double>("age"), Is.EqualTo(new[] { 36, double.NaN }));
        Assert.That(Read<string[]>("tags"), Is.EqualTo(new string[][] { ["x"], [] }));
        Assert.That(Read<DateOnly>("born"), Is.All.EqualTo(new DateOnly(1990, 5, 6)));
    }

    [Test]
    public void A_wrong_name_or_type_says_what_the_record_has()
    {
        Assert.That(() => Read<int>("Age"),
            Throws.TypeOf<StepException>().With.Message.Contain("no field called Age. It has: name ([null, string]), age"));
        Assert.That(() => Read<int>("name"),
            Throws.TypeOf<StepException>().With.Message.Contain("String, not int").And.Message.Contain("tags (array of string)"));
        Assert.That(() => Read<int>("age"), Throws.TypeOf<StepException>().With.Message.Contain("row 2: the value is null"));
    }

    [Test]
    public void A_value_takes_the_branch_of_its_own_type()
    {
        var schema = (RecordSchema)Schema.Parse(Peer.Record("""
            ["double","long","int","null","bytes",{"type":"array","items":"int"},{"type":"map","values":"R"},"string",
             {"type":"enum","name":"A","symbols":["X"]},{"type":"enum","name":"B","symbols":["Y","X"]},{"type":"fixed","name":"F","size":1}]
            """));
        var branches = ((UnionSchema)schema["value"].Schema).Schemas;
        object?[] values =
        [
            1.5, 2L, 3, null, new byte[] { 4 }, new object[] { 5 }, new Dictionary<string, object> { ["k"] = Of(6) }, "seven",
            new GenericEnum((EnumSchema)branches[9], "X"), new GenericFixed((FixedSchema)branches[10], [8]),
        ];

        using var folder = new ScratchFolder();
        using (var writer = new AvroWriter<GenericRecord>(folder.File("u.avro")))
        {
            Array.ForEach(values, value => writer.Write(Of(value)));
            Assert.That(() => writer.Write(Of(Guid.Empty)), Throws.InstanceOf<WeftException>().With.Message.Contain("field value"));
            Assert.That(() => writer.Write(Rows.First()), Throws.InstanceOf<WeftException>().With.Message.Contain("schema"));
        }

        foreach (var read in new[] { Peer.Read(folder.File("u.avro")), [.. new AvroReader<GenericRecord>(folder.File("u.avro"))] })
        {
            Assert.That(read.Select(record => record["value"]), Is.EqualTo(values));
            Assert.That(read.Select(record => record["value"]?.GetType()), Is.EqualTo(values.Select(value => value?.GetType())));
        }

        GenericRecord Of(object? value)
        {
            var record = new GenericRecord(schema);
            record.Add("value", value);
            return record;
        }
    }

    [Test]
    public void A_decimal_of_another_scale_is_rescaled_but_never_rounded()
    {
        var schema = (RecordSchema)Schema.Parse(Peer.Record("""{"type":"bytes","logicalType":"decimal","precision":4,"scale":2}"""));
        using var folder = new ScratchFolder();
        using (var writer = new AvroWriter<GenericRecord>(folder.File("d.avro")))
        {
            foreach (var (value, fits) in new[] { (1.5m, true), (-99.990m, true), (1.555m, false), (100m, false) })
            {
                var record = new GenericRecord(schema);
                record.Add("value", new AvroDecimal(value));
                Assert.That(() => writer.Write(record), fits ? Throws.Nothing : Throws.InstanceOf<WeftException>());
            }
        }

        Assert.That(
            Peer.Read(folder.File("d.avro")).Select(record => (decimal)(AvroDecimal)record["value"]), Is.EqualTo(new[] { 1.5m, -99.99m }));
    }

    private static List<T> Read<T>(string name)
    {
        using var stream = new MemoryStream();
        Model.Create(Row, Row.AvroField<T>(name)).Save(stream);
        stream.Position = 0;
        return [.. Model.Load<GenericRecord, T>(stream).PredictAll(Rows)];
    }
}
