using System.Collections.ObjectModel;
using System.Globalization;

namespace Weft.Learners;

/// <summary>The rows whose probability fell in one tenth of the range.</summary>
/// <param name="From">The lower bound, which only the first bin includes.</param>
/// <param name="To">The upper bound.</param>
/// <param name="RowCount">The number of rows.</param>
/// <param name="MeanProbability">What the classifier promised, on average.</param>
/// <param name="Frequency">The share of the rows for which that came true.</param>
public readonly record struct ReliabilityBin(double From, double To, long RowCount, double MeanProbability, double Frequency);

/// <summary>Probabilities beside how often they came true, in tenths. Bins without rows are left out.</summary>
public sealed class ReliabilityTable : ReadOnlyCollection<ReliabilityBin>
{
    private const double Bins = 10;

    internal ReliabilityTable(IEnumerable<(double Probability, bool CameTrue)> answers)
        : base([.. answers
            .AggregateBy(
                answer => Math.Clamp(Math.Ceiling(answer.Probability * Bins), 1, Bins),
                (Rows: 0L, Promised: 0.0, True: 0.0),
                (sum, answer) => (sum.Rows + 1, sum.Promised + answer.Probability, sum.True + (answer.CameTrue ? 1 : 0)))
            .OrderBy(bin => bin.Key)
            .Select(bin => new ReliabilityBin(
                (bin.Key - 1) / Bins, bin.Key / Bins, bin.Value.Rows, bin.Value.Promised / bin.Value.Rows,
                    bin.Value.True / bin.Value.Rows))])
    {
    }

    /// <summary>The bins as plain text.</summary>
    public override string ToString() => TextTable.Format(
        textColumns: 1,
        [
            ["probability", "rows", "mean", "came true"],
            .. this.Select(bin => (string[])
            [
                string.Create(CultureInfo.InvariantCulture, $"{bin.From:F1} to {bin.To:F1}"),
                $"{bin.RowCount}",
                bin.MeanProbability.ToString("F3", CultureInfo.InvariantCulture),
                bin.Frequency.ToString("F3", CultureInfo.InvariantCulture),
            ]),
        ]);
}
