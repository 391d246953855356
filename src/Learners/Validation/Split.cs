namespace Weft.Learners;

/// <summary>Rows to train on and rows to test on, each in their original order: <c>var (train, test) = split;</c></summary>
public sealed class Split<TRow>
{
    internal Split(TRow[] rows, Func<int, bool> isTest)
    {
        var all = Enumerable.Range(0, rows.Length);
        (TrainIndices, TestIndices) = ([.. all.Where(row => !isTest(row))], [.. all.Where(isTest)]);
        (Train, Test) = ([.. TrainIndices.Select(row => rows[row])], [.. TestIndices.Select(row => rows[row])]);
    }

    /// <summary>The rows to train on.</summary>
    public IReadOnlyList<TRow> Train { get; }

    /// <summary>The rows to test on.</summary>
    public IReadOnlyList<TRow> Test { get; }

    /// <summary>The index of each training row in the whole data, from 0.</summary>
    public IReadOnlyList<int> TrainIndices { get; }

    /// <summary>The index of each test row in the whole data, from 0.</summary>
    public IReadOnlyList<int> TestIndices { get; }

    /// <summary>Gives the two sets of rows.</summary>
    public void Deconstruct(out IReadOnlyList<TRow> train, out IReadOnlyList<TRow> test) => (train, test) = (Train, Test);
}
