using Weft.Avro;
using Weft.Csv;
using Weft.Text;

namespace Weft.Benchmarks;

/// <summary>Each reader on a file, and on one that has its rows ten times.</summary>
internal static class ReaderTable
{
    public static void Print()
    {
        Console.WriteLine("| Reader | Rows | Time | Ten times the rows: time | Peak live heap, and at ten times the rows |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: |");
        var adults = Adult.Read("train");
        TaggedSentence[] sentences = [.. new ConllReader<TaggedSentence>(DataFiles.Find("ewt/train.txt"))];
        Print("CSV, Adult", adults, path => new CsvReader<Adult>(path), (path, rows) =>
        {
            using var writer = new CsvWriter<Adult>(path);
            writer.WriteAll(rows);
        });
        Print("Avro, Adult", adults, path => new AvroReader<Adult>(path), (path, rows) =>
        {
            using var writer = new AvroWriter<Adult>(path);
            writer.WriteAll(rows);
        });
        Print("CoNLL, EWT", sentences, path => new ConllReader<TaggedSentence>(path), (path, rows) =>
        {
            using var writer = new ConllWriter<TaggedSentence>(path);
            writer.WriteAll(rows);
        });
    }

    private static void Print<T>(string name, T[] rows, Func<string, IEnumerable<T>> read, Action<string, IEnumerable<T>> write)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var (once, tenfold) = (Path.Combine(folder.FullName, "once"), Path.Combine(folder.FullName, "tenfold"));
            write(once, rows);
            write(tenfold, Enumerable.Repeat(rows, 10).SelectMany(all => all));
            var times = Comparison.Time(1, Contender.Of("", () => read(once).Count()), Contender.Of("", () => read(tenfold).Count()));
            Console.WriteLine(
                $"| {name} | {rows.Length:N0} | {Units.Time(times[0].Seconds)} | {times[1].Seconds / times[0].Seconds:F1} "
                + $"| {LiveHeap.Peak(read(once), rows.Length)}, {LiveHeap.Peak(read(tenfold), 10 * rows.Length)} |");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
