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
        List<string> shown = [];
        foreach (var (index, value) in Values.ActiveElements)
        {
            if (value != 0 && shown.Count <= MaxShown)
            {
                shown.Add(shown.Count == MaxShown ? "…" : string.Create(CultureInfo.InvariantCulture, $"{Names[index]}: {value}"));
            }
        }

        return $"[{string.Join(", ", shown)}]";
    }
}
