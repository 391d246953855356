using System.Buffers;

namespace Weft.Learners;

/// <summary>Gathers a sparse row whose features come in any order, and perhaps more than once.</summary>
internal ref struct UnorderedRow()
{
    // The feature is the high half and the value's bits the low one, so that one sort of plain numbers orders both.
    private long[] _entries = ArrayPool<long>.Shared.Rent(64);
    private int _count;

    public void Add(int feature, float value)
    {
        if (_count == _entries.Length)
        {
            var larger = ArrayPool<long>.Shared.Rent(2 * _count);
            _entries.CopyTo(larger, 0);
            ArrayPool<long>.Shared.Return(_entries);
            _entries = larger;
        }

        _entries[_count++] = ((long)feature << 32) | BitConverter.SingleToUInt32Bits(value);
    }

    /// <summary>Writes the row, and begins the next.</summary>
    public void EndRow(FeatureWriter output, bool sumRepeats)
    {
        var entries = _entries.AsSpan(0, _count);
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
        _count = 0;
    }

    public readonly void Dispose() => ArrayPool<long>.Shared.Return(_entries);
}
