using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace Weft;

/// <summary>The features of each token of one row. Inside a pipeline they move in blocks; this is what a model's caller gets.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "A sequence is what taggers call it.")]
public sealed class FeatureSequence : IReadOnlyList<FeatureVector>
{
    private readonly FeatureVector[] _tokens;

    internal FeatureSequence(FeatureVector[] tokens) => _tokens = tokens;

    /// <summary>The number of tokens.</summary>
    public int Count => _tokens.Length;

    /// <summary>The features of one token.</summary>
    public FeatureVector this[int index] => _tokens[index];

    /// <inheritdoc/>
    public IEnumerator<FeatureVector> GetEnumerator() => _tokens.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The tokens' features, one token to a line.</summary>
    public override string ToString() => string.Join('\n', this);
}
