using Weft.Numerics;

namespace Weft.Learners.Tests;

internal static class TreeData
{
    public static NumericVector<float>[] Vectors(IEnumerable<float[]> rows, bool isSparse = false) =>
        [.. rows.Select(row => DenseVector.Create<float>(row)).Select(dense => isSparse ? dense.Sparsify(0) : (NumericVector<float>)dense)];

    public static NumericVector<float>[] Column(params IEnumerable<float> values) => Vectors(values.Select(value => new[] { value }));

    /// <summary>Few distinct values, some missing. Beyond the first three, features are mostly zero, and the later the more so.</summary>
    public static float[][] Rows(Random random, int count, int width) =>
        [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, width).Select(feature =>
            feature >= 3 && random.Next(Math.Min(feature, 50)) > 0 ? 0
            : feature % 2 == 1 && random.Next(5) == 0 ? float.NaN
            : (random.Next(12) - 4) / 3f).ToArray())];

    public static double Signal(float[] row) =>
        row.Select((value, feature) => float.IsNaN(value) ? 2 : Math.Sin(value * (feature + 1))).Sum();

    public static bool GoesRight(this TreeNode node, float[] row) =>
        float.IsNaN(row[node.FeatureIndex]) ? node.MissingGoesRight : row[node.FeatureIndex] > node.Threshold;

    /// <summary>Every node with the rows that reach it.</summary>
    public static IEnumerable<(TreeNode Node, int[] Members)> Route(this TreeModel tree, float[][] rows)
    {
        var pending = new Stack<(TreeNode Node, int[] Members)>([(tree.Root, [.. Enumerable.Range(0, rows.Length)])]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            if (!next.Node.IsLeaf)
            {
                var sides = next.Members.ToLookup(row => next.Node.GoesRight(rows[row]));
                pending.Push((next.Node.Left, [.. sides[false]]));
                pending.Push((next.Node.Right, [.. sides[true]]));
            }
        }
    }

    /// <summary>Every way to split some rows by a threshold and a direction for missing values.</summary>
    public static IEnumerable<(int[] Left, int[] Right)> AllSplits(float[][] rows, int[] members) =>
        from feature in Enumerable.Range(0, rows[0].Length)
        from threshold in members.Select(row => rows[row][feature]).Where(value => !float.IsNaN(value)).Distinct()
        from missingGoesRight in new[] { false, true }
        let sides = members.ToLookup(row => float.IsNaN(rows[row][feature]) ? missingGoesRight : rows[row][feature] > threshold)
        where sides.Count == 2
        select (sides[false].ToArray(), sides[true].ToArray());
}
