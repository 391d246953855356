using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;
using Weft.Numerics;
using Weft.Onnx;

namespace Weft.Testing;

/// <summary>Runs an exported model in ONNX Runtime, fed as the manual says, and holds it to Weft's own results.</summary>
internal static class OnnxCheck
{
    private const double Tolerance = 1e-5;

    // Opening any model through Weft turns the runtime's telemetry off for the process.
    private static readonly Lazy<object> Quiet = new(() =>
    {
        var graph = new OnnxContext();
        graph.FloatInput(1).AssignTo(graph.FloatOutput(1));
        return new Onnx.Runtime.OnnxModel(graph.BuildModel());
    });

    public static byte[] Exported<TInput, TResult>(this Model<TInput, TResult> model, OnnxExportOptions? options = null)
    {
        using var stream = new MemoryStream();
        model.ExportOnnx(stream, options);
        return stream.ToArray();
    }

    public static InferenceSession Open(byte[] model)
    {
        _ = Quiet.Value;
        using var options = new SessionOptions { IntraOpNumThreads = 1, LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR };
        return new(model, options);
    }

    /// <summary>Debian's checker, with shape inference.</summary>
    public static void AssertValid(params IEnumerable<byte[]> models)
    {
        using var folder = new ScratchFolder();
        string[] paths = [.. models.Select((model, index) =>
        {
            File.WriteAllBytes(folder.File($"{index}.onnx"), model);
            return folder.File($"{index}.onnx");
        })];
        var script =
            "import onnx, sys\nfor p in sys.argv[1:]: onnx.checker.check_model(onnx.load(p), full_check=True)\nprint(len(sys.argv) - 1)";
        Assert.That(Python.Run("onnx", script, paths).Trim(), Is.EqualTo($"{paths.Length}"));
    }

    /// <summary>Compares batches of 1, 2, 3 and 100 rows, and then all rows. Three is the usual number of classes.</summary>
    public static void AssertSameInOnnx<TInput, TResult>(
        this Model<TInput, TResult> model, TInput[] rows, OnnxExportOptions? options = null, Func<TInput, string, object?>? fieldOf = null)
    {
        using var session = Open(model.Exported(options));
        foreach (var batch in new[] { 1, 2, 3, 100, rows.Length }.Select(size => rows.Take(size).ToArray()))
        {
            using var results = session.Run([.. session.InputMetadata.Select(input =>
                Feed(input.Key, input.Value, [.. batch.Select(row => (fieldOf ?? FieldOf)(row, input.Key))]))]);
            var outputs = results.ToDictionary(result => result.Name, result => ((IEnumerable)result.Value).Cast<object>().ToArray());
            var expected =
                model.PredictAll(batch).SelectMany(result => Outputs(result, "", session)).ToLookup(each => each.Name, each => each.Value);
            Assert.That(outputs.Keys, Is.SupersetOf(expected.Select(each => each.Key)));
            foreach (var (name, given) in outputs)
            {
                Assert.That(given, Has.Length.EqualTo(expected[name].Count()), name);
                Assert.That(
                    given.Zip(expected[name]).Index().Where(each => !Agree(each.Item.First, each.Item.Second)).Take(5), Is.Empty, name);
            }
        }
    }

    private static object? FieldOf<TInput>(TInput row, string name) => name == "Input"
        ? row
        : name.Split('.').Aggregate((object?)row, (owner, member) => owner?.GetType().GetProperty(member)!.GetValue(owner));

    private static bool Agree(object given, object expected) => (given, expected) is (float or double, float or double)
        ? (Convert.ToDouble(given, null), Convert.ToDouble(expected, null)) is var (a, b)
            && (a.Equals(b) || Math.Abs(a - b) <= Tolerance * Math.Max(1, Math.Abs(b)))
        : given.Equals(expected is Enum ? $"{expected}" : expected);

    private static IEnumerable<(string Name, object Value)> Outputs(object? result, string member, InferenceSession session)
    {
        var (prefix, own, type) = (member == "" ? "" : $"{member}.", member == "" ? "value" : member, result!.GetType());
        if (type.GetProperty("Probabilities")?.GetValue(result) is IReadOnlyList<double> probabilities)
        {
            var all = Items((type.GetProperty("AllLabels") ?? type.GetProperty("Labels"))!.GetValue(result));
            Assert.That(
                JsonDocument.Parse(session.ModelMetadata.CustomMetadataMap[$"{prefix}labels"]).RootElement.EnumerateArray()
                    .Select(e => e.GetString()),
                Is.EqualTo(all.Select(label => Convert.ToString(label, CultureInfo.InvariantCulture))));
            var chosen = Items(type.GetProperty("Labels")!.GetValue(result));
            return probabilities.Select(each => ($"{prefix}probabilities", (object)each)).Concat(type.GetProperty("Label") is { } label
                ? [($"{prefix}label", label.GetValue(result)!)]
                : all.Select(each => ($"{prefix}labels", (object)chosen.Contains(each))));
        }

        return result switch
        {
            Learners.ClusterAssignment nearest => [($"{prefix}cluster", (long)nearest.Cluster), ($"{prefix}distance", nearest.Distance)],
            FeatureVector features => features.Values.ToArray().Select(each => (member == "" ? "features" : member, (object)each)),
            ITuple tuple => Enumerable.Range(0, tuple.Length).SelectMany(i => Outputs(tuple[i], $"{prefix}Item{i + 1}", session)),
            string or ValueType or Array => Items(result).Select(each => (own, each!)),
            _ => type.GetProperties().SelectMany(each => Outputs(each.GetValue(result), prefix + each.Name, session)),
        };
    }

    private static object?[] Items(object? value) => value switch
    {
        NumericVector<float> vector => [.. vector.ToArray().Cast<object>()],
        IEnumerable items and not string => [.. items.Cast<object?>()],
        _ => [value],
    };

    private static NamedOnnxValue Feed(string name, NodeMetadata input, object?[] values)
    {
        var rows = Array.ConvertAll(values, value => value is null && input.Dimensions[1] < 0 ? [] : Items(value));
        var width = input.Dimensions[1] < 0 ? rows.Max(row => row.Length) : input.Dimensions[1];
        return input.ElementDataType switch
        {
            TensorElementType.String => Of(value => $"{value}"),
            TensorElementType.Float => Of(value => (float?)value ?? float.NaN),
            TensorElementType.Double => Of(value => value is null ? double.NaN : Convert.ToDouble(value, null)),
            TensorElementType.Int32 => Of(value => (int)value!),
            TensorElementType.Bool => Of(value => (bool)value!),
            _ => Of(value => value switch
            {
                null => long.MinValue,
                DateTime time => Microseconds(time),
                DateTimeOffset time => Microseconds(time.DateTime),
                DateOnly date => Microseconds(date.ToDateTime(default)),
                _ => (long)value,
            }),
        };

        static long Microseconds(DateTime time) => (time.Ticks / 10) - (DateTime.UnixEpoch.Ticks / 10);

        NamedOnnxValue Of<T>(Func<object?, T> convert) => NamedOnnxValue.CreateFromTensor(name, new DenseTensor<T>(
            rows.SelectMany(row => Enumerable.Range(0, width).Select(i => convert(row.ElementAtOrDefault(i)))).ToArray(),
                [rows.Length, width]));
    }
}
