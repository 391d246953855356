using System.Runtime.CompilerServices;

namespace Weft.Learners;

/// <summary>
/// Which pairs of a feature and a label have a weight, and where. A feature has either a whole padded row, which is worked on as
/// vectors, or a short list of labels. Most features of text are rare and have one or two.
/// </summary>
internal sealed class WeightLayout
{
    private const int FeaturesAtOnce = 64;

    private readonly int[] _starts;
    private readonly ushort[] _labels;

    /// <param name="features">The number of features.</param>
    /// <param name="labels">The number of labels.</param>
    /// <param name="labelsOf">Writes a feature's labels in ascending order and gives their count, or just the number of all labels.</param>
    public WeightLayout(int features, int labels, Func<int, Span<ushort>, int> labelsOf)
    {
        (Labels, Stride, _starts) = (labels, LabelRows.StrideOf(labels), new int[features + 1]);
        var own = new ushort[labels];
        for (var feature = 0; feature < features; feature++)
        {
            var count = labelsOf(feature, own);
            var end = (long)_starts[feature] + (2 * count > labels ? Stride : count);
            _starts[feature + 1] = end <= Array.MaxLength / 2 ? (int)end : throw new WeftException(
                $"{features} features and {labels} tags need more than a billion weights. Use fewer of either.");
        }

        _labels = new ushort[Count];
        ushort[] all = [.. Enumerable.Range(0, Stride).Select(label => (ushort)label)];
        for (var feature = 0; feature < features; feature++)
        {
            var target = _labels.AsSpan(PlacesOf(feature));
            (target.Length == Stride ? all : own.AsSpan(0, labelsOf(feature, own))).CopyTo(target);
        }
    }

    public int Labels { get; }

    public int Stride { get; }

    public int Features => _starts.Length - 1;

    /// <summary>The number of weights, padding included.</summary>
    public int Count => _starts[^1];

    public Range PlacesOf(int feature) => _starts[feature].._starts[feature + 1];

    /// <summary>The label of each of a feature's weights. In padding, whose weights are 0, it is <see cref="Labels"/> or more.</summary>
    public ReadOnlySpan<ushort> LabelsOf(int feature) => _labels.AsSpan(PlacesOf(feature));

    /// <summary>Writes one feature's weight for every label into a padded row.</summary>
    public void CopyRow(ReadOnlySpan<double> weights, int feature, Span<double> row)
    {
        row.Clear();
        for (var place = _starts[feature]; place < _starts[feature + 1]; place++)
        {
            row[_labels[place]] = weights[place];
        }
    }

    /// <summary>Starts a lattice with the scores of one sequence.</summary>
    public void Score(ReadOnlySpan<double> weights, ReadOnlySpan<double> biases, SequenceBlock block, int sequence, Lattice lattice)
    {
        weights = weights[..Count];
        var (first, labels) = (block.Starts[sequence], _labels);
        var sorted = default(SortedFeatures);
        lattice.Start(block.LengthOf(sequence));
        for (var token = 0; token < lattice.Length; token++)
        {
            var scores = lattice.Scores(token);
            biases.CopyTo(scores);
            var values = block.Tokens.RowValues(first + token);
            var indices = block.Tokens.RowIndices(first + token);
            for (var from = 0; from < values.Length; from += FeaturesAtOnce)
            {
                var (rows, lists) = Sort(indices, values, from, ref sorted);
                LabelRows.AddRows(weights, sorted.RowStarts[..rows], sorted.RowValues, 1, scores);
                for (var i = 0; i < lists; i++)
                {
                    var (place, end, value) = (sorted.ListStarts[i], sorted.ListEnds[i], sorted.ListValues[i]);
                    for (; place < end; place++)
                    {
                        scores[labels[place]] += value * weights[place];
                    }
                }
            }
        }
    }

    /// <summary>Adds to the gradient of the weights and biases, given a lattice whose paths have been summed.</summary>
    public void AddGradient(Lattice lattice, TaggedSequences partition, int sequence, Span<double> ofWeights, Span<double> ofBiases)
    {
        ofWeights = ofWeights[..Count];
        var (tokens, first, labels) = (partition.Sequences.Tokens, partition.Sequences.Starts[sequence], _labels);
        var sorted = default(SortedFeatures);
        for (var token = 0; token < lattice.Length; token++)
        {
            var slopes = lattice.ScoreGradient(token, partition.Tags[first + token]);
            LabelRows.Scale(slopes, partition.Weights[sequence]);
            LabelRows.AddScaled(slopes, 1, ofBiases);
            var values = tokens.RowValues(first + token);
            var indices = tokens.RowIndices(first + token);
            for (var from = 0; from < values.Length; from += FeaturesAtOnce)
            {
                var (rows, lists) = Sort(indices, values, from, ref sorted);
                LabelRows.AddToRows(slopes, sorted.RowStarts[..rows], sorted.RowValues, ofWeights);
                for (var i = 0; i < lists; i++)
                {
                    var (place, end, value) = (sorted.ListStarts[i], sorted.ListEnds[i], sorted.ListValues[i]);
                    for (; place < end; place++)
                    {
                        ofWeights[place] += value * slopes[labels[place]];
                    }
                }
            }
        }
    }

    /// <summary>Sorts some of a token's features into whole rows and lists, without a branch: it could not be predicted.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (int Rows, int Lists) Sort(ReadOnlySpan<int> indices, ReadOnlySpan<float> values, int from, ref SortedFeatures sorted)
    {
        var (starts, stride, count, rows) = (_starts, Stride, Math.Min(FeaturesAtOnce, values.Length - from), 0);
        for (var i = 0; i < count; i++)
        {
            var feature = indices.IsEmpty ? from + i : indices[from + i];
            var (start, end, value) = (starts[feature], starts[feature + 1], (double)values[from + i]);
            sorted.RowStarts[rows] = sorted.ListStarts[i - rows] = start;
            sorted.RowValues[rows] = sorted.ListValues[i - rows] = value;
            sorted.ListEnds[i - rows] = end;
            rows += Unsafe.BitCast<bool, byte>(end - start == stride);
        }

        return (rows, count - rows);
    }

    private struct SortedFeatures
    {
        public Room<int> RowStarts;
        public Room<double> RowValues;
        public Room<int> ListStarts;
        public Room<int> ListEnds;
        public Room<double> ListValues;
    }

    [InlineArray(FeaturesAtOnce)]
    private struct Room<T>
    {
        private T _first;
    }
}
