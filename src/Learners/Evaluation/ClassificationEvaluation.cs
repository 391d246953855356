namespace Weft.Learners;

/// <summary>Measures classifiers.</summary>
public static class ClassificationEvaluation
{
    /// <summary>Compares the model's answers with the rows' true labels. A label that training never saw counts as a mistake.</summary>
    /// <exception cref="WeftException">There are no rows, or one has no label.</exception>
    public static ClassificationMetrics<TLabel> Evaluate<TInput, TLabel>(
        this Model<TInput, Classification<TLabel>> model, IEnumerable<TInput> rows, Func<TInput, TLabel?> label,
        PredictOptions? options = null)
        where TLabel : notnull => Measure(Predictions.Beside(model, rows, label, options));

    /// <summary>The same, for labels of a nullable value type.</summary>
    public static ClassificationMetrics<TLabel> Evaluate<TInput, TLabel>(
        this Model<TInput, Classification<TLabel>> model, IEnumerable<TInput> rows, Func<TInput, TLabel?> label,
        PredictOptions? options = null)
        where TLabel : struct => Measure(Predictions.Beside(model, rows, label, options));

    internal static ClassificationMetrics<TLabel> Measure<TLabel>(IEnumerable<(TLabel? Truth, Classification<TLabel> Predicted)> answers)
        where TLabel : notnull => new(answers.Select(
            (pair, row) => (Categories<TLabel>.IsMissing(pair.Truth) ? throw Predictions.NoLabel(row) : pair.Truth!, pair.Predicted)));

    internal static ClassificationMetrics<TLabel> Measure<TLabel>(IEnumerable<(TLabel? Truth, Classification<TLabel> Predicted)> answers)
        where TLabel : struct => new(answers.Select((pair, row) =>
            (Categories<TLabel?>.IsMissing(pair.Truth) ? throw Predictions.NoLabel(row) : pair.Truth!.Value, pair.Predicted)));
}
