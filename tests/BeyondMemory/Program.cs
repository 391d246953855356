// "write FOLDER BYTES" makes the files. "fit FOLDER [WORD]" fits and scores them, and prints a line for each job that ends in a hash of
// all its predictions. build/memory-test compares a run under a heap limit with one that has none.
using System.Diagnostics;
using System.Globalization;
using BeyondMemory;
using Weft;
using Weft.Avro;
using Weft.Csv;
using Weft.Learners;
using Weft.Text;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
var (visitsCsv, visitsAvro, reviewsCsv) =
    (Path.Combine(args[1], "visits.csv"), Path.Combine(args[1], "visits.avro"), Path.Combine(args[1], "reviews.csv"));
if (args[0] == "write")
{
    var bytes = long.Parse(args[2], CultureInfo.InvariantCulture);
    Write(visitsCsv, MadeUp.Visits(), stream => new CsvWriter<Visit>(stream), (writer, row) => writer.Write(row));
    Write(visitsAvro, MadeUp.Visits(), stream => new AvroWriter<Visit>(stream), (writer, row) => writer.Write(row));
    Write(reviewsCsv, MadeUp.Reviews(), stream => new CsvWriter<Review>(stream), (writer, row) => writer.Write(row));
    return 0;

    void Write<TRow, TWriter>(string path, IEnumerable<TRow> rows, Func<Stream, TWriter> open, Action<TWriter, TRow> write)
        where TWriter : IDisposable
    {
        using var file = File.Create(path);
        using var writer = open(file);
        foreach (var row in rows.TakeWhile(_ => file.Position < bytes))
        {
            write(writer, row);
        }
    }
}

var (visit, review) = (new Placeholder<Visit>(), new Placeholder<Review>());
var numbers = Features.Concat(visit.Age, visit.Income, visit.Minutes, visit.Pages);
var table = Features.Concat(numbers.FillMissing().Standardize(), visit.City.OneHot(), visit.Device.OneHot());
var buckets = Features.Concat(numbers.FillMissing().QuantileBuckets(16), visit.City.Hashed(64), visit.Device.OneHot());
var terms = review.Text.LowerCase().Tokens(new WhitespaceTokenizer()).Ngrams(maxLength: 2, minCount: 5, maxSize: 10_000).TfIdf();
var (csv, avro, texts) = (new CsvReader<Visit>(visitsCsv), new AvroReader<Visit>(visitsAvro), new CsvReader<Review>(reviewsCsv));
try
{
    Run("L-BFGS, CSV", visit, table.Classify(visit.Bought, new LogisticRegressionTrainer { MaxIterations = 10 }), csv, Probability);
    Run("SGD, Avro", visit, buckets.Regress(visit.Spent, new SgdRegressionTrainer { Epochs = 1 }), avro, spent => spent);
    Run("k-means, Avro", visit, table.Cluster(new KMeansTrainer { MaxIterations = 5 }), avro, nearest => nearest.Distance);
    Run("boosting, CSV", visit, table.Classify(visit.Bought, new GradientBoostingTrainer { Rounds = 3 }), csv, Probability);
    Run("text, CSV", review, terms.Classify(review.Mood, new LogisticRegressionTrainer { MaxIterations = 5 }), texts, Probability);
    if (args is [_, _, "forest"])
    {
        Run("forest", visit, table.Classify(visit.Bought, new RandomForestTrainer()), csv, Probability);
    }

    return 0;
}
catch (WeftException error)
{
    Console.WriteLine($"{error.GetType().Name}: {error.Message}");
    return 1;
}

void Run<TRow, TResult>(string job, Placeholder<TRow> input, Producer<TResult> output, IEnumerable<TRow> rows, Func<TResult, double> figure)
{
    if (args is [_, _, var word] && !job.Contains(word, StringComparison.Ordinal))
    {
        return;
    }

    var start = Stopwatch.GetTimestamp();
    var spill = new SpillWatch();
    var model = Pipeline.Create(input, output).Fit(rows, new() { Progress = spill });
    var fitting = Stopwatch.GetElapsedTime(start);
    var hash = model.PredictAll(rows).Aggregate(0UL, (sum, result) => (sum * 31) + BitConverter.DoubleToUInt64Bits(figure(result)));
    Console.WriteLine(
        $"| {job} | {model.Provenance.Data!.RowCount:N0} rows | {fitting.TotalSeconds:F1} s "
        + $"| {spill.MostBytes / 1e6:F0} MB on disk | {hash:x16}");
}

static double Probability<TLabel>(Classification<TLabel> answer)
    where TLabel : notnull => answer.Probability;
