// Each kind of typed record in each codec. CI publishes this with Native AOT, where a trim warning is an error.
// package: Weft.Avro
// file: trip.avsc
// file: Visit.cs
using travel;
using Weft;
using Weft.Avro;

var sale = new Sale("Zoë", null, new DateOnly(2024, 2, 29), DayOfWeek.Friday, [1.5f, 2], new Shop("Oslo"));
var trip = new Trip(id: Guid.NewGuid(), mode: Trip.Types.Mode.Rail, fare: 12.5m, stops: [new Trip.Types.Stop(town: "Bergen")], ticket: 7L);
foreach (var codec in Enum.GetValues<AvroCodec>())
{
    Check("a plain struct", codec, sale, read =>
        read is { Buyer: "Zoë", Age: null, Day: DayOfWeek.Friday, Sizes: [1.5f, 2], Shop.Town: "Oslo" } && read.Date == sale.Date);
    Check("a class from a schema", codec, trip, read =>
        read is { Mode: Trip.Types.Mode.Rail, Fare: 12.5m, Stops: [{ Town: "Bergen" }], Ticket: 7L } && read.Id == trip.Id);
    Check("a class from avrogen", codec, new VisitStruct { town = "Bodø", nights = 3 }, read => read is { town: "Bodø", nights: 3 });
}

try
{
    using var refused = new AvroWriter<Avro.Generic.GenericRecord>(new MemoryStream());
    Expect.That("generic records are refused", false);
}
catch (Weft.Avro.AvroException error)
{
    Expect.That("generic records are refused", error.Message.Contains("Use a [Struct]"));
}

static void Check<T>(string kind, AvroCodec codec, T record, Func<T, bool> isSame)
{
    const int Count = 5_000;
    using var file = new MemoryStream();
    var writer = new AvroWriter<T>(file, new AvroWriteOptions { Codec = codec });
    using (writer)
    {
        writer.WriteAll(Enumerable.Repeat(record, Count));
    }

    Expect.That($"{kind}, {codec}", writer.CreateReader().Count(isSame) == Count);
}

[Struct]
public sealed partial record Sale(string Buyer, int? Age, DateOnly Date, DayOfWeek Day, float[] Sizes, Shop Shop);

[Struct]
public sealed partial record Shop(string Town);

[Struct(Schema = "trip.avsc")]
public sealed partial class Trip;

[Struct]
public sealed partial class VisitStruct : Visit;
