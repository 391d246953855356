namespace Weft.Learners;

/// <summary>
/// Which pairs of a feature and a label have a weight, and where. A feature has either a whole padded row, which is worked on as
/// vectors, or a short list of labels. Most features of text are rare and have one or two.
/// </summary>
internal sealed class WeightLayout
{
    private const int RowsAtOnce = 64;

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
        Span<int> offsets = stackalloc int[RowsAtOnce];
        Span<double> factors = stackalloc double[RowsAtOnce];
        var (first, starts, labels, stride) = (block.Starts[sequence], _starts, _labels, Stride);
        lattice.Start(block.LengthOf(sequence));
        for (var token = 0; token < lattice.Length; token++)
        {
            var scores = lattice.Scores(token);
            biases.CopyTo(scores);
            var values = block.Tokens.RowValues(first + token);
            var indices = block.Tokens.RowIndices(first + token);
            var waiting = 0;
            for (var i = 0; i < values.Length; i++)
            {
                var feature = indices.IsEmpty ? i : indices[i];
                var (start, end, value) = (starts[feature], starts[feature + 1], (double)values[i]);
                if (end - start != stride)
                {
                    for (var place = start; place < end; place++)
                    {
                        scores[labels[place]] += value * weights[place];
                    }

                    continue;
                }

                (offsets[waiting], factors[waiting]) = (start, value);
                if (++waiting == RowsAtOnce)
                {
                    LabelRows.AddRows(weights, offsets, factors, 1, scores);
                    waiting = 0;
                }
            }

            LabelRows.AddRows(weights, offsets[..waiting], factors, 1, scores);
        }
    }

    /// <summary>Adds one token's share to the gradient of the weights, given the derivative by its scores.</summary>
    public void AddGradient(FeatureBlock tokens, int token, ReadOnlySpan<double> slopes, Span<double> gradient)
    {
        var (starts, labels, stride) = (_starts, _labels, Stride);
        var values = tokens.RowValues(token);
        var indices = tokens.RowIndices(token);
        for (var i = 0; i < values.Length; i++)
        {
            var feature = indices.IsEmpty ? i : indices[i];
            var (start, end, value) = (starts[feature], starts[feature + 1], (double)values[i]);
            if (end - start == stride)
            {
                LabelRows.AddScaled(slopes, value, gradient.Slice(start, stride));
                continue;
            }

            for (var place = start; place < end; place++)
            {
                gradient[place] += value * slopes[labels[place]];
            }
        }
    }
}
