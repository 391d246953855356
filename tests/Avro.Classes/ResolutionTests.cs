using Avro;
using Avro.File;
using Avro.Generic;
using Avro.IO;

namespace Weft.Avro.Tests;

[Struct(Schema = "evolved.avsc")]
internal sealed partial class Evolved;

internal sealed class ResolutionTests
{
    private const string Hue = """{"type":"enum","name":"Hue","symbols":["BLUE","GREEN","RED"]}""";

    [TestCase("as_long", "int", 16_777_217, 16_777_217L)]
    [TestCase("as_float", "int", 16_777_217, 16_777_216f)]
    [TestCase("as_float", "long", long.MinValue, (float)long.MinValue)]
    [TestCase("as_double", "int", -3, -3.0)]
    [TestCase("as_double", "long", long.MaxValue, (double)long.MaxValue)]
    [TestCase("as_double", "float", 0.1f, (double)0.1f)]
    public void Numbers_are_promoted_as_Apache_promotes_them(string name, string type, object written, object expected)
    {
        var file =
            File(Field(name, $"\"{type}\""), encoder => new GenericWriter<object>(Schema.Parse($"\"{type}\"")).Write(written, encoder));
        var schema = Schema.Parse(System.IO.File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Schemas", "evolved.avsc")));
        using var apache = DataFileReader<GenericRecord>.OpenReader(new MemoryStream(file), schema);
        var row = Read(file);
        var value = name switch { "as_long" => row.AsLong, "as_float" => row.AsFloat, _ => (object?)row.AsDouble };

        Assert.That(value, Is.EqualTo(expected).And.TypeOf(expected.GetType()));
        Assert.That(value, Is.EqualTo(apache.Next()[name]));
    }

    [Test]
    public void Fields_are_found_by_name_before_alias_in_any_order()
    {
        var row = Read(File(
            string.Join(",", Field("as_bytes", "\"string\""), Field("gone", Hue), Field("caption", "\"bytes\"")),
            Bytes(2, 65, 4, 2, 66)));
        Assert.That((row.Title, row.AsBytes.Single(), row.AsLong, row.Colour), Is.EqualTo(("B", (byte)65, -1L, Evolved.Types.Colour.BLUE)));
        Assert.That(
            Read(File(Field("label", "\"string\"") + "," + Field("title", "\"string\""), Bytes(2, 65, 2, 66))).Title, Is.EqualTo("B"));
        Assert.That(Read(File(Field("Title", "\"string\""), Bytes(2, 65))).Title, Is.EqualTo("none"));
    }

    [TestCase(0, "BLUE")]
    [TestCase(2, "OTHER")]
    [TestCase(4, "RED")]
    public void Symbols_go_by_name_and_unknown_ones_take_the_enums_default(byte index, string expected)
    {
        Assert.That(Read(File(Field("colour", Hue), Bytes(index))).Colour.ToString(), Is.EqualTo(expected));
        Assert.That(Read(File(Field("any", Hue), Bytes(index))).Any, Is.EqualTo(Enum.Parse<Evolved.Types.Colour>(expected)));
    }

    [Test]
    public void A_value_takes_its_own_branch_before_one_that_it_promotes_to()
    {
        Assert.That(Any(0, 2, 65), Is.EqualTo("A"));
        Assert.That(Any(2, 6), Is.TypeOf<long>().And.EqualTo(3));
        Assert.That(Any(4, 6), Is.TypeOf<double>().And.EqualTo(3));
        Assert.That(Any(6), Is.Null);
        Assert.That(Any(8, 2, 6, 0), Is.InstanceOf<IList<long>>().And.EqualTo(new long[] { 3 }));
        Assert.That(Any(10, 2, 2, 65, 6, 0), Is.EqualTo(new Dictionary<string, double?> { ["A"] = 3 }));
        Assert.That((Any(12, 1, 2) as Evolved.Types.Hash)?.Value, Is.EqualTo(new byte[] { 1, 2 }));
        Assert.That(() => Any(14, 1), Throws.TypeOf<AvroException>().With.Message.Contain("the file has boolean"));

        static object? Any(params byte[] data) => Read(File(
            Field("any", """
                ["bytes","long","int","null",{"type":"array","items":"int"},{"type":"map","values":"int"},
                 {"type":"fixed","name":"Sum","size":2},"boolean"]
                """),
            Bytes(data))).Any;
    }

    [TestCase("cats.Pet", typeof(Evolved.Types.Cat))]
    [TestCase("dogs.Pet", typeof(Evolved.Types.Dog))]
    [TestCase("elsewhere.Dog", typeof(Evolved.Types.Dog))]
    public void The_namespace_of_an_alias_chooses_between_branches(string name, Type expected) => Assert.That(
        Read(File(Field("any", $$"""{"type":"record","name":"{{name}}","fields":[{{Field("age", "\"int\"")}}]}"""), Bytes(6))).Any,
        Is.TypeOf(expected));

    [Test]
    public void Records_that_hold_each_other_are_resolved_at_every_level()
    {
        var edge = $$"""[{"type":"record","name":"Edge","fields":[{{Field("to", """{"type":"array","items":"Original"}""")}}]},"null"]""";
        var row = Read(File(Field("link", edge) + "," + Field("as_long", "\"int\""), Bytes(0, 2, 0, 2, 2, 6, 0, 4, 0, 2)));
        var child = row.Link!.Targets.Single();
        var leaf = child.Link!.Targets.Single();
        Assert.That((row.AsLong, child.AsLong, leaf.AsLong, child.Link.Weight, leaf.Link is null), Is.EqualTo((1L, 2L, 3L, 0.5, true)));
    }

    [Test]
    public void The_files_unit_and_scale_decide()
    {
        var row = Read(File(
            Field("moment", """{"type":"long","logicalType":"timestamp-millis"}""") + ","
                + Field("price", """{"type":"bytes","logicalType":"decimal","precision":3,"scale":1}"""),
            Bytes(1, 2, 15)));
        Assert.That((row.Moment, row.Price, row.Tax), Is.EqualTo((DateTime.UnixEpoch.AddMilliseconds(-1), 1.5m, 0.5m)));
    }

    [TestCase("as_long", "\"double\"", "double")]
    [TestCase("as_float", "\"double\"", "double")]
    [TestCase("as_long", """["null","long"]""", "null")]
    [TestCase("hash", """{"type":"fixed","name":"Hash","size":3}""", "fixed then.Hash of 3 bytes")]
    [TestCase("colour", """{"type":"enum","name":"Tint","symbols":["RED"]}""", "add \"aliases\": [\"then.Tint\"]")]
    [TestCase("link", """{"type":"record","name":"Link","fields":[]}""", "no such field")]
    public void What_does_not_resolve_is_named(string name, string type, string reason) => Assert.That(
        () => Read(File(Field(name, type), Bytes(0))), Throws.TypeOf<AvroException>().With.Message.Contain(reason));

    private static string Field(string name, string type) => $$"""{"name":"{{name}}","type":{{type}}}""";

    private static Action<BinaryEncoder> Bytes(params byte[] data) => encoder => encoder.WriteFixed(data);

    private static Evolved Read(byte[] file) => new AvroReader<Evolved>(new MemoryStream(file)).Single();

    private static byte[] File(string fields, Action<BinaryEncoder> write)
    {
        using var data = new MemoryStream();
        using var file = new MemoryStream();
        write(new BinaryEncoder(data));
        var encoder = new BinaryEncoder(file);
        encoder.WriteFixed([.. "Obj\u0001"u8, 2]);
        encoder.WriteString("avro.schema");
        encoder.WriteString($$"""{"type":"record","name":"Original","namespace":"then","fields":[{{fields}}]}""");
        encoder.WriteFixed([0, .. new byte[16], 2]);
        encoder.WriteBytes(data.ToArray());
        encoder.WriteFixed(new byte[16]);
        return file.ToArray();
    }
}
