namespace Weft.Learners;

/// <summary>What selection by mutual information found. Get it with <c>model.Part&lt;FeatureSelection&gt;()</c>.</summary>
public sealed class FeatureSelection
{
    private readonly FeatureSpace _features;
    private readonly double[] _scores;

    internal FeatureSelection(FeatureSpace features, double[] scores, FeatureSubset kept) =>
        (_features, _scores, Selected) = (features, scores, kept.Describe(features));

    /// <summary>The names of the features that were kept, in the order of the input.</summary>
    public IReadOnlyList<string> Selected { get; }

    /// <summary>Every feature of the input with its mutual information in nats, the highest first.</summary>
    public IReadOnlyList<FeatureWeight> Scores =>
        field ??= [.. Ranking(_scores).Select(feature => new FeatureWeight(_features[feature], _scores[feature]))];

    /// <summary>Of equal features, the earlier comes first.</summary>
    internal static IEnumerable<int> Ranking(double[] scores) =>
        Enumerable.Range(0, scores.Length).OrderByDescending(feature => scores[feature]);
}
