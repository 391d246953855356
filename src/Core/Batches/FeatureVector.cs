using System.Globalization;
using Weft.Numerics;

namespace Weft;

/// <summary>The features of one row. Inside a pipeline features move in blocks; this is what a lambda or a model's caller gets.</summary>
public sealed class FeatureVector
{
    private const int MaxShown = 20;

    internal FeatureVector(FeatureSpace names, NumericVector<float> values) => (Names, Values) = (names, values);

    /// <summary>The features' names, which all rows share.</summary>
    public FeatureSpace Names { get; }

    /// <summary>The features' values. NaN is missing.</summary>
    public NumericVector<float> Values { get; }

    /// <summary>The value of the feature of this name.</summary>
    public float this[string name] => Values[Names.Find(name)];

    /// <summary>The first features that are not zero, by name.</summary>
    public override string ToString()
    {
        var shown = Enumerable.Range(0, Names.Count).Where(i => Values[i] != 0).Take(MaxShown + 1)
            .Select((i, position) => position == MaxShown ? "…" : string.Create(CultureInfo.InvariantCulture, $"{Names[i]}: {Values[i]}"));
        return $"[{string.Join(", ", shown)}]";
    }
}
