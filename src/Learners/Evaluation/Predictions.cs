namespace Weft.Learners;

internal static class Predictions
{
    /// <summary>Pairs each row's true answer with the model's, reading the rows once.</summary>
    public static IEnumerable<(TTruth Truth, TResult Predicted)> Beside<TInput, TResult, TTruth>(
        Model<TInput, TResult> model, IEnumerable<TInput> rows, Func<TInput, TTruth> truthOf, PredictOptions? options)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(truthOf);

        // PredictAll reads its source on this thread and in order, so a plain queue keeps the two in step.
        var truths = new Queue<TTruth>();
        var noted = rows.Select(row =>
        {
            truths.Enqueue(row is null ? default! : truthOf(row));
            return row;
        });
        return model.PredictAll(noted, options).Select(predicted => (truths.Dequeue(), predicted));
    }

    public static WeftException NoRows() => new("There are no rows to evaluate. Check the source, and any filter on it.");

    public static WeftException NoLabel(long rowIndex) => new EvaluatedRowException(
        rowIndex, "has no label to evaluate against. Give every row one, or filter such rows out first.");
}
