namespace Weft.Text;

/// <summary>Counts how often each feature occurs in a sparse row.</summary>
internal ref struct RowCounts()
{
    private PooledList<int> _features = new();

    public void Add(int feature) => _features.Add(feature);

    /// <summary>Writes the row, and begins the next.</summary>
    public void EndRow(FeatureWriter output)
    {
        if (_features.Count > output.Width / 8)
        {
            Tally(_features.Span, output);
        }
        else
        {
            Sort(_features.Span, output);
        }

        output.EndRow();
        _features.Clear();
    }

    public readonly void Dispose() => _features.Dispose();

    private static void Sort(Span<int> features, FeatureWriter output)
    {
        features.Sort();
        for (int start = 0, end = 1; end <= features.Length; end++)
        {
            if (end == features.Length || features[end] != features[start])
            {
                output.Add(features[start], end - start);
                start = end;
            }
        }
    }

    // This keeps a very long row's time linear.
    private static void Tally(ReadOnlySpan<int> features, FeatureWriter output)
    {
        using var table = new PooledList<int>();
        var counts = table.Extend(output.Width);
        counts.Clear();
        foreach (var feature in features)
        {
            counts[feature]++;
        }

        for (var feature = 0; feature < counts.Length; feature++)
        {
            if (counts[feature] > 0)
            {
                output.Add(feature, counts[feature]);
            }
        }
    }
}
