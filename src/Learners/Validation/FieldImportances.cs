using System.Collections.ObjectModel;

namespace Weft.Learners;

/// <summary>How much a model relies on one field.</summary>
/// <param name="Field">The member's name.</param>
/// <param name="Loss">How much worse the score became in each repeat. Positive is worse, whichever way the score runs.</param>
public sealed record FieldImportance(string Field, Measurements Loss);

/// <summary>The fields that a model may read, the most important first.</summary>
public sealed class FieldImportances : ReadOnlyCollection<FieldImportance>
{
    internal FieldImportances(Score baseline, IEnumerable<FieldImportance> fields)
        : base([.. fields.OrderByDescending(each => each.Loss.Mean)]) => Baseline = baseline;

    /// <summary>The score with nothing shuffled.</summary>
    public Score Baseline { get; }

    /// <summary>A line for each field.</summary>
    public override string ToString() => $"Score {Baseline}\n" + TextTable.Format(
        textColumns: 1, [["shuffled field", "worse by"], .. this.Select(each => (string[])[each.Field, $"{each.Loss}"])]);
}
