namespace Weft.Learners;

/// <summary>Measures taggers.</summary>
public static class TaggingEvaluation
{
    /// <summary>Compares the model's tags with the rows' true ones. A tag that training never saw counts as a mistake.</summary>
    /// <exception cref="WeftException">There are no tokens, or a row does not have one tag for each of its tokens.</exception>
    public static TaggingMetrics<TLabel> Evaluate<TInput, TLabel>(
        this Model<TInput, Tagging<TLabel>> model, IEnumerable<TInput> rows, Func<TInput, IEnumerable<TLabel?>?> tags,
        PredictOptions? options = null)
        where TLabel : notnull
    {
        ArgumentNullException.ThrowIfNull(tags);
        return new(Predictions.Beside(model, rows, row => tags(row)?.ToArray(), options)
            .Select((pair, row) => (Checked(pair.Truth ?? [], pair.Predicted.Labels.Count, row), pair.Predicted.Labels)));

        static IReadOnlyList<TLabel> Checked(TLabel?[] truth, int tokens, int row) => truth.Length != tokens
            ? throw new EvaluatedRowException(row, $"has {tokens} tokens, but {truth.Length} tags. Give each token one.")
            : [.. truth.Select((tag, token) => Categories<TLabel>.IsMissing(tag)
                ? throw new EvaluatedRowException(row, $"has no tag for token {token + 1}. Give each token one.")
                : tag!)];
    }
}
