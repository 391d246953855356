using Weft;
using Weft.Avro;
using Weft.Csv;
using Weft.Learners;

[Struct]
internal sealed partial record Trip(
    long Id, string Carrier, string Depot, double DistanceKm, double? WeightKg, double Hour, double RainMm, int Stops, bool Late);

[Struct]
internal sealed partial record Forecast(long Id, double Risk);

internal static class Trips
{
    private static readonly string[] Carriers = ["air", "rail", "road", "sea"];

    [Transformer(Id = "trips.risk")]
    public static double Risk(Classification<bool> late) => late.ProbabilityOf(true);

    public static Producer<FeatureVector> FeaturesOf(Producer<Trip> trip) => Features.Concat(
        Features.Concat(trip.DistanceKm, trip.WeightKg, trip.Hour, trip.RainMm, trip.Stops).FillMissing().Standardize(),
        trip.Carrier.OneHot(),
        trip.Depot.OneHot());

    public static void WriteCsv(string folder, int rows, int files)
    {
        Directory.CreateDirectory(folder);
        foreach (var (index, trips) in Simulate(rows).Chunk((rows + files - 1) / files).Index())
        {
            using var writer = new CsvWriter<Trip>(Path.Combine(folder, $"trips-{index:D3}.csv"));
            writer.WriteAll(trips);
        }
    }

    public static void WriteAvro(string path, int rows)
    {
        using var writer = new AvroWriter<Trip>(path);
        writer.WriteAll(Simulate(rows));
    }

    private static IEnumerable<Trip> Simulate(int rows)
    {
        var random = new SeededRandom(1);
        for (var id = 0; id < rows; id++)
        {
            var (carrier, depot, stops) = (random.Next(Carriers.Length), random.Next(21), random.Next(6));
            var (km, kg, hour, rain) = (10 + random.Next(1500), 1 + random.Next(40), random.Next(96) / 4.0, random.Next(300) / 10.0);
            var hours = (km / 40.0) + (kg / 4.0) + (4 * carrier) + (depot % 5) + (hour > 17 ? 8 : 0)
                + (rain * stops / 10) + random.Next(12);
            yield return new(id, Carriers[carrier], $"D{depot}", km, random.Next(10) == 0 ? null : kg, hour, rain, stops, hours > 48);
        }
    }
}
