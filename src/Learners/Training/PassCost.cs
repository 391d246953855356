namespace Weft.Learners;

internal static class PassCost
{
    private const int StoredValuesPerFeature = 8;

    /// <summary>
    /// How many partitions should share a partial result that has an entry for every feature, so that clearing and merging it
    /// costs a small part of filling it. That matters only for wide, sparse features.
    /// </summary>
    public static int PartitionsPerPartial<TPartition>(
        Partitioned<TPartition> partitions, FeatureSpace features, Func<TPartition, FeatureBlock> blockOf)
    {
        if (!features.IsSparse)
        {
            return 1;
        }

        var stored = partitions.Aggregate(() => new Total(), (total, partition) => total.Value += blockOf(partition).Values.Length).Value;
        var wanted = Math.Ceiling((double)StoredValuesPerFeature * features.Count * partitions.Count / Math.Max(stored, 1));

        // At least two partial results, so that a second thread has work.
        return (int)Math.Clamp(wanted, 1, Math.Max(1, (partitions.Count + 1) / 2));
    }
}
