namespace Weft.Learners;

/// <summary>Gathers a sparse row whose features come in any order, and perhaps more than once.</summary>
internal ref struct UnorderedRow()
{
    // The feature is the high half and the value's bits the low one, so that one sort of plain numbers orders both.
    private PooledList<long> _entries = new([]);

    public void Add(int feature, float value) => _entries.Add(((long)feature << 32) | BitConverter.SingleToUInt32Bits(value));

    /// <summary>Writes the row, and begins the next.</summary>
    public void EndRow(FeatureWriter output, bool sumRepeats)
    {
        var entries = _entries.Span;
        entries.Sort();
        for (var i = 0; i < entries.Length;)
        {
            var feature = (int)(entries[i] >> 32);
            double total = 0;
            for (; i < entries.Length && entries[i] >> 32 == feature; i++)
            {
                total = (sumRepeats ? total : 0) + BitConverter.UInt32BitsToSingle((uint)entries[i]);
            }

            output.Add(feature, (float)total);
        }

        output.EndRow();
        _entries.Clear();
    }

    public readonly void Dispose() => _entries.Dispose();
}
