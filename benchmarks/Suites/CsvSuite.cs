using Microsoft.ML;
using Microsoft.ML.Data;
using Weft.Csv;

namespace Weft.Benchmarks;

/// <summary>A CSV file into one new object a row: categories, decimals and quoted text, then memory as the file grows.</summary>
internal sealed partial class CsvSuite : ISuite
{
    private readonly MLContext _ml = new(seed: 1);

    public string Name => "csv";

    public void Run(Comparison comparison)
    {
        var adult = DataFiles.Find("adult/train.csv");
        var tenfold = Path.GetTempFileName();
        try
        {
            var lines = File.ReadAllLines(adult);
            File.WriteAllLines(tenfold, lines.Take(1).Concat(Enumerable.Repeat(lines.Skip(1), 10).SelectMany(rows => rows)));
            Compare<Census>(comparison, "Adult", adult, row => row.Age + row.Income!.Length);
            Compare<Gene>(comparison, "Yeast, 103 decimals", DataFiles.Find("yeast/train.csv"), row => row.Levels.Sum(Math.Abs));
            Compare<Query>(comparison, "Banking77, text", DataFiles.Find("banking77/train.csv"), row => row.Label!.Length);

            Console.WriteLine("\n| Peak live heap while reading | Weft | ML.NET |\n| --- | ---: | ---: |");
            foreach (var path in new[] { adult, tenfold })
            {
                var count = new CsvReader<Census>(path).Count();
                Console.WriteLine(
                    $"| {count:N0} rows | {LiveHeap.Peak(new CsvReader<Census>(path), count)} "
                    + $"| {LiveHeap.Peak(Load<Census>(path), count)} |");
            }
        }
        finally
        {
            File.Delete(tenfold);
        }
    }

    private void Compare<T>(Comparison comparison, string data, string path, Func<T, double> weigh)
        where T : class, IStruct<T>, new()
    {
        var (weft, mlNet) = (new CsvReader<T>(path), Load<T>(path));
        comparison.Compare(
            $"Read a row, {data}",
            weft.Count(),
            Contender.Of("Weft", () => Drain(weft), Checksum),
            Contender.Of("ML.NET", () => Drain(mlNet), Checksum));

        string Checksum(IEnumerable<T> rows) => $"checksum {rows.Sum(weigh):F0}";
    }

    private static IEnumerable<T> Drain<T>(IEnumerable<T> rows)
    {
        foreach (var row in rows)
        {
            GC.KeepAlive(row);
        }

        return rows;
    }

    private IEnumerable<T> Load<T>(string path)
        where T : class, new()
    {
        // Only the text has line breaks in its cells, and looking for them slows ML.NET.
        var multiline = typeof(T) == typeof(Query);
        var options = new TextLoader.Options { Separators = [','], HasHeader = true, AllowQuoting = true, ReadMultilines = multiline };
        return _ml.Data.CreateEnumerable<T>(_ml.Data.LoadFromTextFile<T>(path, options), reuseRowObject: false);
    }

    [Struct]
    internal sealed partial class Census
    {
        [LoadColumn(0)] public int Age { get; set; }
        [LoadColumn(1)] public string? Workclass { get; set; }
        [LoadColumn(2)] public int Fnlwgt { get; set; }
        [LoadColumn(3)] public string? Education { get; set; }
        [LoadColumn(4)] public int EducationNum { get; set; }
        [LoadColumn(5)] public string? MaritalStatus { get; set; }
        [LoadColumn(6)] public string? Occupation { get; set; }
        [LoadColumn(7)] public string? Relationship { get; set; }
        [LoadColumn(8)] public string? Race { get; set; }
        [LoadColumn(9)] public string? Sex { get; set; }
        [LoadColumn(10)] public float CapitalGain { get; set; }
        [LoadColumn(11)] public float CapitalLoss { get; set; }
        [LoadColumn(12)] public float HoursPerWeek { get; set; }
        [LoadColumn(13)] public string? NativeCountry { get; set; }
        [LoadColumn(14)] public string? Income { get; set; }
    }

    [Struct]
    internal sealed partial class Gene
    {
        [FieldRange("f1", "f103"), LoadColumn(0, 102), VectorType(103)] public float[] Levels { get; set; } = [];
    }

    [Struct]
    internal sealed partial class Query
    {
        [LoadColumn(0)] public string? Label { get; set; }
        [LoadColumn(1)] public string? Text { get; set; }
    }
}
