using Weft.Numerics;

namespace Weft.Learners.Tests.FeatureSteps;

/// <summary>A row for the tests of feature steps.</summary>
[Struct]
public sealed partial record Entry
{
    public NumericVector<float> Numbers { get; init; } = null!;
    public string? City { get; init; }
    public string?[]? Tags { get; init; }
    public List<int> Codes { get; init; } = [];
    public Color?[] Colors { get; init; } = [];
    public int Class { get; init; }
    public double Target { get; init; }
    public decimal Price { get; init; }
    public DateTime Start { get; init; }
    public DateTime? End { get; init; }
    public DateTimeOffset Sent { get; init; }
    public DateTimeOffset? Received { get; init; }
    public DateOnly Born { get; init; }
    public DateOnly? Died { get; init; }
    public TimeOnly Opens { get; init; }
    public TimeOnly? Closes { get; init; }
}

internal static class Entries
{
    public static readonly Placeholder<Entry> Row = new();

    public static Producer<FeatureVector> Numbers => Features.Concat(Row.Numbers);

    public static Entry[] Of(bool sparse, params IEnumerable<float[]> rows) => [.. rows.Select(row => new Entry
    {
        Numbers = sparse ? Sparse(row.Length, row.Index().Where(entry => entry.Item != 0)) : DenseVector.Create<float>(row),
    })];

    public static Entry[] Column(bool sparse, params IEnumerable<float> values) => Of(sparse, values.Select(value => new[] { value }));

    public static SparseVector<float> Sparse(int size, params IEnumerable<(int Index, float Value)> entries) =>
        SparseVector.Create<float>(size, [.. entries.Select(entry => entry.Index)], [.. entries.Select(entry => entry.Value)]);

    /// <summary>The model as it comes back from a file.</summary>
    public static Model<Entry, FeatureVector> FittedTo(this Producer<FeatureVector> features, Entry[] rows, int threads = 2) =>
        Pipeline.Create(Row, features).Fit(rows, new FitOptions { Threads = threads }).Reloaded();

    public static float[][] Table(this Model<Entry, FeatureVector> model, params Entry[] rows) =>
        [.. model.PredictAll(rows).Select(features => features.Values.ToArray())];

    public static float[] Flat(this Model<Entry, FeatureVector> model, params Entry[] rows) =>
        [.. model.Table(rows).SelectMany(row => row)];

    public static NUnit.Framework.Constraints.Constraint Refused(string words) =>
        Throws.InstanceOf<WeftException>().With.Message.Contain(words);
}
