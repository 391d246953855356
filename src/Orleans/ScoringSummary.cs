namespace Weft.Orleans;

/// <summary>What a finished scoring job has left in its folder.</summary>
public sealed class ScoringSummary
{
    internal ScoringSummary(IReadOnlyList<string> parts, int skippedParts) => (Parts, SkippedParts) = (parts, skippedParts);

    /// <summary>The names of the files. In this order they hold one result for each input row, in the order of the rows.</summary>
    public IReadOnlyList<string> Parts { get; }

    /// <summary>How many of them were found finished, by an earlier run or by a silo that was then lost.</summary>
    public int SkippedParts { get; }

    /// <summary>Both counts.</summary>
    public override string ToString() => $"{Parts.Count} parts, of which {SkippedParts} were finished already";
}
