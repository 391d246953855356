using Weft;
using Weft.Avro;
using Weft.Learners;

var train = Simulate("train.avro", count: 20_000, seed: 1);
var test = Simulate("test.avro", count: 5_000, seed: 2);

// The fields come from delivery.avsc, and the compiler checks them like any others.
var delivery = new Placeholder<Delivery>();
var sizes = Features.Concat(delivery.DistanceKm, delivery.WeightKg).FillMissing().Standardize();
var outcome = Features.Concat(sizes, delivery.Carrier.OneHot()).Classify(delivery.Outcome, new LogisticRegressionTrainer());

var model = Pipeline.Create(delivery, outcome).Fit(train);
Console.WriteLine(model.Evaluate(test, d => d.Outcome));

static AvroReader<Delivery> Simulate(string name, int count, int seed)
{
    // A writer appends to a file that exists.
    var path = Path.Combine(AppContext.BaseDirectory, name);
    File.Delete(path);

    var random = new Random(seed);
    using (var writer = new AvroWriter<Delivery>(path, new AvroWriteOptions { Codec = AvroCodec.Zstandard }))
    {
        for (var i = 0; i < count; i++)
        {
            var (carrier, distance, weight) = (random.Next(3) == 0 ? "air" : "road", random.Next(10, 1500), random.Next(1, 40));
            var hours = (distance / 40.0) + (weight / 4.0) + (carrier == "road" ? 12 : 0) + random.Next(12);
            writer.Write(new Delivery(
                carrier: carrier,
                distanceKm: distance,
                weightKg: random.Next(10) == 0 ? null : weight,
                outcome: hours > 40 ? "late" : "on time"));
        }
    }

    return new AvroReader<Delivery>(path);
}

[Struct(Schema = "delivery.avsc")]
internal sealed partial class Delivery;
