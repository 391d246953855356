using Weft.Avro;
using Weft.Csv;
using Weft.Learners;

namespace Weft.Orleans.Tests;

[Struct]
internal sealed partial record Sale(long Id, string Shop, double Price, double? Weight, int? Grade, string? Label, double Profit);

[Struct]
internal sealed partial record Scored(long Id, [property: Field("chance of high")] double Chance);

[Struct]
internal sealed partial record Sentence(string[] Words, string[] Tags);

internal static class Rows
{
    /// <summary>Enough for four machines, and no whole number of batches.</summary>
    public const int Count = 17_001;

    public static Sale[] Sales { get; } = [.. MakeSales()];

    /// <summary>Called with each id that passes <see cref="Watched"/>.</summary>
    public static Action<long>? Watcher { get; set; }

    [Transformer(Id = "test.watched")]
    public static long Watched(long id)
    {
        Watcher?.Invoke(id);
        return id;
    }

    [Transformer(Id = "test.chance")]
    public static double Chance(Classification<string> label) => label.ProbabilityOf("high");

    [Transformer(Id = "test.checked")]
    public static double Checked(double price) => price >= 0 ? price : throw new ArgumentException("The price is negative.");

    public static Producer<FeatureVector> FeaturesOf(Producer<Sale> sale) =>
        Features.Concat(Features.Concat(sale.Price.Checked(), sale.Weight).FillMissing().Standardize(), sale.Shop.OneHot());

    public static Pipeline<Sale, Classification<string>> Classifier(IClassificationTrainer? trainer = null)
    {
        var sale = new Placeholder<Sale>();
        return Pipeline.Create(sale, FeaturesOf(sale).Classify(sale.Label, trainer ?? new LogisticRegressionTrainer()));
    }

    public static Model<Sale, Scored> Scorer(double l2 = 1)
    {
        var (sale, model) = (new Placeholder<Sale>(), Classifier(new LogisticRegressionTrainer { L2 = l2 }).Fit(Sales[..500]));
        return Model.Create(sale, Scored.Assemble(sale.Id.Watched(), model.ApplyTo(sale).Chance()));
    }

    public static Sale[] SalesWith(Func<Sale, Sale> change, params int[] ids) =>
        [.. Sales.Select(sale => ids.Contains((int)sale.Id) ? change(sale) : sale)];

    /// <summary>Files of unlike sizes, one of them without rows.</summary>
    public static string WriteCsv(string folder, Sale[]? sales = null, CsvWriteOptions? options = null)
    {
        int[] cuts = [0, 1, 3000, 3000, 9000, 9500, 14_000, Count];
        for (var i = 1; i < cuts.Length; i++)
        {
            using var writer = new CsvWriter<Sale>(Path.Join(folder, $"{i}.csv"), options);
            writer.WriteAll((sales ?? Sales)[cuts[i - 1]..cuts[i]]);
        }

        return folder;
    }

    public static string WriteAvro<T>(string path, IEnumerable<T> rows)
    {
        using var writer = new AvroWriter<T>(path, new AvroWriteOptions { BlockBytes = 5000 });
        writer.WriteAll(rows);
        return path;
    }

    private static IEnumerable<Sale> MakeSales()
    {
        var random = new SeededRandom(7);
        for (var id = 0; id < Count; id++)
        {
            // Later rows have shops of their own, so no silo sees every category.
            var (shop, price, weight) = (random.Next(4) + (id / 4000), 100 * random.NextDouble(), 10 * random.NextDouble());
            var profit = (price / 10) - weight + (shop % 3) + (4 * random.NextDouble());
            yield return new(id, $"é{shop}", price, id % 9 == 0 ? null : weight, profit > 5 ? 2 : 1, profit > 3 ? "high" : "low", profit);
        }
    }
}
