namespace Weft.Learners;

/// <summary>Seeded divisions of rows. They read the source once, and hold its rows in memory.</summary>
public static class Splits
{
    /// <summary>Sets a random share of the rows aside for testing. Neither side is empty.</summary>
    /// <param name="rows">The data.</param>
    /// <param name="testFraction">The share to set aside, above 0 and below 1. Whole groups may only come near it.</param>
    /// <param name="seed">What decides the draw.</param>
    /// <param name="stratifyBy">Each value of this keeps its share on both sides, as nearly as it can.</param>
    /// <param name="group">Rows with equal values of this stay on one side.</param>
    /// <exception cref="WeftException">There are fewer than two rows, or groups.</exception>
    public static Split<TRow> TrainTestSplit<TRow>(
        this IEnumerable<TRow> rows, double testFraction = 0.2, long seed = 0, Func<TRow, object?>? stratifyBy = null,
        Func<TRow, object?>? group = null)
    {
        if (testFraction is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(
                nameof(testFraction), testFraction, "The share must be above 0 and below 1, such as 0.2.");
        }

        var all = HeldRows.Read(rows, CancellationToken.None);
        var keys = RowKeys.Of(all, stratifyBy, group, CancellationToken.None);
        keys.ExpectUnits(2, "A split");
        var isTest = HoldOut.Draw(keys, testFraction, new SeededRandom(seed));
        return new(all, row => isTest[row]);
    }

    /// <summary>Deals the rows into folds, as <c>CrossValidate</c> does. Each row is a test row of exactly one split.</summary>
    /// <param name="rows">The data.</param>
    /// <param name="folds">The number of folds, two or more.</param>
    /// <param name="seed">What decides the deal.</param>
    /// <param name="stratifyBy">Each value of this is spread over the folds as evenly as it can be.</param>
    /// <param name="group">Rows with equal values of this stay in one fold.</param>
    /// <exception cref="WeftException">There are fewer rows, or groups, than folds.</exception>
    public static IReadOnlyList<Split<TRow>> Folds<TRow>(
        this IEnumerable<TRow> rows, int folds = 5, long seed = 0, Func<TRow, object?>? stratifyBy = null,
        Func<TRow, object?>? group = null) =>
        [.. Enumerable.Range(0, Math.Max(folds, 0)).Select(new FoldedRows<TRow>(rows, folds, seed, stratifyBy, group, null).SplitAt)];
}
