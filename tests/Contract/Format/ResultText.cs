using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Weft.Contract.Tests;

/// <summary>A prediction as one line of a fixture's text file. It does not rely on any result's own <c>ToString</c>.</summary>
internal static partial class ResultText
{
    private const int MaxFeatures = 1000;
    private const double Tolerance = 1e-5;

    public static string Of(object? result) => result switch
    {
        null => "null",
        string text => $"\"{text}\"",
        double or float => ((IFormattable)result).ToString("0.0#######", CultureInfo.InvariantCulture),
        FeatureVector features => $"{features.Names.Count} features {{{string.Join(", ", NonZero(features).Take(MaxFeatures))}}}",
        Classification<string> given => Of((given.Label, given.Labels, given.Probabilities)),
        Classification<bool> given => Of((given.Label, given.Labels, given.Probabilities)),
        Classification<Grade> given => Of((given.Label, given.Labels, given.Probabilities)),
        MultiLabelClassification<string> given => Of((given.Labels, given.AllLabels, given.Probabilities)),
        Tagging<string> given => Of((given.Labels, given.Probability, given.Marginals.Select(token => token.Probabilities))),
        ClusterAssignment given => Of((given.Cluster, given.Distance)),
        Verdict given => Of((given.Score, given.Note, given.Grade, given.Origin?.Height, given.Origin?.Region, given.Limits)),
        ITuple tuple => $"({string.Join(", ", Enumerable.Range(0, tuple.Length).Select(i => Of(tuple[i])))})",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Of))}]",
        _ => ((IConvertible)result).ToString(CultureInfo.InvariantCulture),
    };

    /// <summary>Numbers with a point may differ as much as another processor's rounding can make them. All else must be equal.</summary>
    public static bool Match(string expected, string actual) =>
        Real().Replace(expected, "#") == Real().Replace(actual, "#")
        && Reals(expected).Zip(Reals(actual))
            .All(pair => Math.Abs(pair.First - pair.Second) <= Tolerance * Math.Max(1, Math.Abs(pair.First)));

    private static IEnumerable<string> NonZero(FeatureVector features)
    {
        foreach (var (index, value) in features.Values.ActiveElements)
        {
            if (value != 0)
            {
                yield return $"{features.Names[index]}: {Of(value)}";
            }
        }
    }

    private static IEnumerable<double> Reals(string text) =>
        Real().Matches(text).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"-?[0-9]+\.[0-9]+")]
    private static partial Regex Real();
}
