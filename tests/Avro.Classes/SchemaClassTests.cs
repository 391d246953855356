using Avro;
using Avro.File;
using Avro.Generic;
using Avro.Specific;

namespace Weft.Avro.Tests;

[Struct(Schema = "order.avsc")]
public partial class Order
{
    public bool IsLarge => Id > 100;
}

[Struct(Schema = "defaults.avsc", GenerateEquality = true, GenerateToString = true, GenerateWith = true)]
public sealed partial class Defaults;

[Struct(Schema = "defaults-v1.avsc")]
internal sealed partial record FirstDefaults;

[Struct(Schema = "keyed.avsc")]
internal sealed partial record Keyed;

public sealed class SchemaClassTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    private static Order Sample => new(
        id: 700,
        customer: new("Ada", new("Oslo")),
        status: Order.Types.Status.@default,
        earlier: Order.Types.Status.SHIPPED,
        digest: new() { Value = [1, 2] },
        stops: [new("Bergen"), new("Bodø")],
        counts: new Dictionary<string, IList<int?>> { ["a"] = [1, null] },
        payment: new Order.Types.Card(1234),
        replaces: new() { Id = 6, Customer = new("Grace", null), Digest = new(), Payment = "cash" });

    public void Dispose() => _folder.Delete(recursive: true);

    [Test]
    public void Every_type_passes_between_Weft_and_Apache([Values] bool apacheWrites, [Values] bool apacheReads)
    {
        var order = Read<Order>(Write(Sample, apacheWrites), apacheReads);

        using var all = Assert.EnterMultipleScope();
        Assert.That((order.Id, order.Customer.Name, order.Customer.Address?.City), Is.EqualTo((700L, "Ada", "Oslo")));
        Assert.That((order.Status, order.Earlier), Is.EqualTo((Sample.Status, Sample.Earlier)));
        Assert.That(order.Digest.Value, Is.EqualTo(new byte[] { 1, 2 }));
        Assert.That(new HashSet<object> { order.Digest, Sample.Digest, new Order.Types.Digest() }, Has.Count.EqualTo(2));
        Assert.That(order.Stops.Select(stop => stop.City), Is.EqualTo(["Bergen", "Bodø"]));
        Assert.That(order.Counts, Is.EqualTo(Sample.Counts));
        Assert.That((order.Payment as Order.Types.Card)?.LastDigits, Is.EqualTo(1234));
        Assert.That((order.Replaces?.Id, order.Replaces?.Payment, order.Replaces?.Earlier), Is.EqualTo((6L, "cash", (object?)null)));
    }

    [Test]
    public void Logical_types_pass_between_Weft_and_Apache([Values] bool apacheWrites, [Values] bool apacheReads)
    {
        var row = new Defaults
        {
            Day = new(1969, 7, 20),
            Clock = new(20, 17),
            Moment = new(2001, 2, 3, 4, 5, 6, DateTimeKind.Utc),
            Tick = DateTime.UnixEpoch.AddTicks(-7),
            Key = new("ffeeddcc-bbaa-9988-7766-554433221100"),
            Price = -1234.5m,
            Huge = new(System.Numerics.BigInteger.Pow(10, 37), 1),
            Span = new(4, 5, 6),
            Holidays = [new DateOnly(2020, 2, 29), null],
        };
        Assert.That(Read<Defaults>(Write(row, apacheWrites), apacheReads), Is.EqualTo(row));
    }

    // Apache.Avro cannot open a file whose schema has this logical type, so it reads only what it wrote.
    [TestCase(false, false)]
    [TestCase(true, false)]
    [TestCase(true, true)]
    public void A_uuid_may_be_fixed(bool apacheWrites, bool apacheReads)
    {
        var row = new Keyed(new Guid("01020304-0506-0708-090a-0b0c0d0e0f10"));
        Assert.That(Read<Keyed>(Write(row, apacheWrites), apacheReads), Is.EqualTo(row));
    }

    [Test]
    public void Defaults_are_initializers()
    {
        var row = new Defaults();

        using var all = Assert.EnterMultipleScope();
        Assert.That((row.Day, row.Clock), Is.EqualTo((new DateOnly(2024, 1, 1), new TimeOnly(1, 0, 0, 0, 1))));
        Assert.That((row.Moment, row.Tick), Is.EqualTo((DateTime.UnixEpoch.AddMilliseconds(-1), DateTime.UnixEpoch.AddTicks(15))));
        Assert.That(new Keyed().Key, Is.EqualTo(new Guid("30313233-3435-3637-3839-616263646566")));
        Assert.That((row.Price, row.Huge, row.Span), Is.EqualTo((-1.5m, new AvroDecimal(25.6m), new AvroDuration(1, 2, 3))));
        Assert.That((row.Odd, row.Ratio, row.Size), Is.EqualTo(("say \"hi\"\n", 0.1f, Defaults.Types.Size.L)));
        Assert.That(row.Holidays, Is.EqualTo(new DateOnly?[] { null, new(1970, 1, 2) }));
        Assert.That(row.Limits["a"], Is.EqualTo(new Defaults.Types.Limit(low: 4)));
    }

    [Test]
    public void An_older_file_and_Assemble_leave_the_defaults()
    {
        var expected = new Defaults().WithId(3);

        using var all = Assert.EnterMultipleScope();
        Assert.That(Read<Defaults>(Write(new FirstDefaults(3), apache: false), apache: false), Is.EqualTo(expected));
        Assert.That(Rows.Apply(new FirstDefaults(3), first => Defaults.Assemble(id: first.Id)), Is.EqualTo(expected));
    }

    [Test]
    public void A_saved_model_reads_nested_and_computed_fields_from_a_file()
    {
        var row = Read<Order>(Write(Sample, apache: true), apache: false);

        using var all = Assert.EnterMultipleScope();
        Assert.That(Rows.Apply(row, order => order.Customer.Address.City), Is.EqualTo("Oslo"));
        Assert.That(Rows.Apply(row, order => order.Replaces.Customer.Address.City), Is.Null);
        Assert.That(Rows.Apply(row, order => order.Earlier), Is.EqualTo(Order.Types.Status.SHIPPED));
        Assert.That(Rows.Apply(row, order => order.IsLarge));
    }

    [Test]
    public void A_nested_record_has_a_schema_of_its_own()
    {
        var schema = (IAvroSchema)DataType.StructOf<Order.Types.Customer>();
        using var file = DataFileReader<GenericRecord>.OpenReader(Write(Sample.Customer, apache: false));

        using var all = Assert.EnterMultipleScope();
        Assert.That(Schema.Parse(schema.Json), Is.EqualTo(((RecordSchema)Sample.Schema)["customer"].Schema));
        Assert.That(schema.FindNamed("shop.places.Address"), Is.SameAs(DataType.StructOf<Order.Types.Address>()));
        Assert.That(schema.FindNamed("shop.orders.Card"), Is.Null);
        Assert.That(((GenericRecord)file.Next()["address"])["city"], Is.EqualTo("Oslo"));
    }

    [Test]
    public void Apache_is_refused_a_decimal_that_would_lose_digits() =>
        Assert.That(
            () => new Defaults { Price = 0.001m }.Get(6), Throws.TypeOf<AvroTypeException>().With.Message.Contains("2 decimal places"));

    private static T Read<T>(string path, bool apache)
        where T : class, ISpecificRecord, new()
    {
        if (!apache)
        {
            return new AvroReader<T>(path).Single();
        }

        using var file = DataFileReader<T>.OpenReader(
            File.OpenRead(path), new T().Schema, (written, wanted) => new Filling<T>(written, wanted));
        return file.Next();
    }

    private string Write<T>(T row, bool apache)
        where T : ISpecificRecord
    {
        var path = Path.Combine(_folder.FullName, Path.GetRandomFileName());
        if (apache)
        {
            using var file = DataFileWriter<T>.OpenWriter(new SpecificWriter<T>(row.Schema), path);
            file.Append(row);
        }
        else
        {
            using var file = new AvroWriter<T>(path);
            file.Write(row);
        }

        return path;
    }

    /// <summary>Apache.Avro creates a class by its Avro name, so a sealed class of another name has to be handed to it.</summary>
    private sealed class Filling<T>(Schema written, Schema wanted) : SpecificReader<T>(written, wanted), DatumReader<T>
        where T : class, new()
    {
        T DatumReader<T>.Read(T reuse, global::Avro.IO.Decoder decoder) => Read(typeof(T).IsSealed ? new T() : reuse, decoder);
    }
}
