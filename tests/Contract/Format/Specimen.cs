using System.Text.Json;
using System.Text.Json.Serialization;
using Weft.Numerics;

namespace Weft.Contract.Tests;

// The checked-in model files name these types and their members. Add to them, but change nothing.
[JsonConverter(typeof(JsonStringEnumConverter<Grade>))]
public enum Grade
{
    Plain,
    Fine,
}

[Struct]
public sealed partial record Place(double Height, string? Region);

[Struct]
public sealed partial record Verdict(double Score, string? Note, Grade? Grade, Place? Origin, double[]? Limits);

[Struct]
public sealed partial record Specimen
{
    internal static readonly Specimen[] Training = Read("training.json");
    internal static readonly Specimen[] Inputs = Read("inputs.json");

    public double X { get; init; }
    public double Y { get; init; }
    public double? Sometimes { get; init; }
    public int Count { get; init; }
    public string? Town { get; init; }
    public Grade? Grade { get; init; }
    public DateTime? When { get; init; }
    public Place? Place { get; init; }
    public string? Text { get; init; }
    public string[] Words { get; init; } = [];
    public string[] Kinds { get; init; } = [];
    public float[] Levels { get; init; } = [];
    public NumericVector<float> Vector { get; init; } = null!;
    public string? Label { get; init; }
    public bool? Flag { get; init; }
    public double Target { get; init; }
    public string[] Tags { get; init; } = [];
    public double Weight { get; init; }

    private static Specimen[] Read(string name) =>
    [
        .. JsonSerializer.Deserialize<Specimen[]>(File.ReadAllText(Path.Combine(Fixture.Folder, name)))!
            .Select(row => row with { Vector = DenseVector.Create<float>(row.Levels) }),
    ];
}
