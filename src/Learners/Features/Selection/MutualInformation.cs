using System.Numerics.Tensors;

namespace Weft.Learners;

/// <summary>Σ p(b, c) · ln(p(b, c) / (p(b) · p(c))) over each feature's buckets b, one of them for missing, and the classes c.</summary>
internal static class MutualInformation
{
    /// <summary>The most counts for one feature.</summary>
    private const int LargestTable = 1 << 24;

    public static double[] Of(TrainingData data, BucketEdges edges, int classes, Func<Batch, int[]> classesOf)
    {
        var rows = data.Partitions.Map(batch => (Block: batch.Features(0), Classes: classesOf(batch)));
        var totals = rows.Aggregate(
            () => new Counts(classes),
            (counts, partition) => Array.ForEach(partition.Classes, each => counts.Cells[each]++),
            partitionsPerPartial: 1 + (classes / 1024)).Cells;
        var stored = rows.Aggregate(() => new Total(), (total, partition) => total.Value += partition.Block.Values.Length).Value;
        var scores = new double[edges.Width];
        foreach (var group in FeatureGroup.Split(rows.Context, edges.Width, CellsOf))
        {
            // A partial result should take several times as long to fill as to clear and merge.
            var cells = FirstCell(group, group.End);
            var wanted = 8.0 * cells * rows.Count / Math.Max(1, stored * group.Count / edges.Width);
            var tables = rows.Aggregate(
                () => new Counts(cells),
                (counts, partition) => Count(partition.Block, partition.Classes, group, counts.Cells),
                (int)Math.Clamp(wanted, 1, (rows.Count + 1) / 2)).Cells;
            group.ForEach(rows.Context, feature =>
            {
                var table = tables.AsSpan(FirstCell(group, feature)..FirstCell(group, feature + 1));
                scores[feature] = Score(table, edges.BucketOf(feature, 0), totals, data.RowCount);
            });
        }

        return scores;

        long CellsOf(int feature) => (edges[feature].Length + 2L) * classes is <= LargestTable and var cells
            ? cells
            : throw new WeftException(
                $"{edges[feature].Length + 1} buckets by {classes} classes are too many. "
                + "Use fewer buckets, or SelectForRegression if the label is a number.");

        int FirstCell(FeatureGroup group, int feature) =>
            (edges.BucketsBefore(feature) - edges.BucketsBefore(group.Start) + feature - group.Start) * classes;

        void Count(FeatureBlock block, int[] classOfRow, FeatureGroup group, long[] tables)
        {
            for (var row = 0; row < block.Count; row++)
            {
                foreach (var (feature, value) in new RowEntries(block, row, group))
                {
                    if (value != 0)
                    {
                        var bucket = float.IsNaN(value) ? edges[feature].Length + 1 : edges.BucketOf(feature, value);
                        tables[FirstCell(group, feature) + (bucket * classes) + classOfRow[row]]++;
                    }
                }
            }
        }
    }

    /// <summary>The table comes without the rows where the feature is zero: they are what it lacks of the totals.</summary>
    private static double Score(Span<long> table, int bucketOfZero, long[] totals, double rows)
    {
        var classes = totals.Length;
        var zeros = table.Slice(bucketOfZero * classes, classes);
        totals.CopyTo(zeros);
        for (var start = 0; start < table.Length; start += classes)
        {
            if (start != bucketOfZero * classes)
            {
                TensorPrimitives.Subtract(zeros, table.Slice(start, classes), zeros);
            }
        }

        double sum = 0;
        for (var start = 0; start < table.Length; start += classes)
        {
            var bucket = table.Slice(start, classes);
            double inBucket = TensorPrimitives.Sum<long>(bucket);
            for (var each = 0; each < classes; each++)
            {
                sum += bucket[each] == 0 ? 0 : bucket[each] * Math.Log(bucket[each] * rows / (inBucket * totals[each]));
            }
        }

        return Math.Max(0, sum / rows);
    }
}
