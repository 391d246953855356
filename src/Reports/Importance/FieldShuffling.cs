namespace Weft.Reports;

/// <summary>How wrong an answer for a row is, and what to call a rise in the mean of that.</summary>
internal sealed record RowLoss<TInput, TResult>(string Change, Func<TInput, TResult, double> Of);

/// <summary>Permutation importance within a fixed amount of work, for any model whose rows have fields.</summary>
internal static class FieldShuffling
{
    private const int Repeats = 3;
    private const int MaxPredictions = 120_000;
    private const int LeastRows = 100;

    public static Ranking? Of<TInput, TResult>(ModelRun<TInput, TResult> run, RowLoss<TInput, TResult> loss)
    {
        if (DataType.Of<TInput>() is not StructSchema<TInput> schema)
        {
            return null;
        }

        var read = run.Model.Fields;
        var fields = schema.Fields.Index()
            .Where(field => !field.Item.Traits.HasFlag(FieldTraits.Computed) && read?.Contains(field.Item.Name) != false).ToArray();
        var rows = run.Sample.Take(Math.Max(LeastRows, MaxPredictions / Repeats / Math.Max(1, fields.Length)));
        try
        {
            var baseline = Loss(rows);
            if (!double.IsFinite(baseline))
            {
                return Refusal($"the model's error is not finite");
            }

            if (Loss(rows.Select(row => MixedRow.Of(schema, row, row, field: -1))) != baseline)
            {
                return Refusal($"the model reads more of a row than its fields");
            }

            var rises = fields.Select(field =>
                (field.Item.Name, Rise: Enumerable.Range(0, Repeats).Average(repeat => Loss(Shuffled(field.Index, repeat)) - baseline)));
            return new(
                $"Permutation importance: {loss.Change} when a field is shuffled among {Numbers.Count(rows.Length, "row", "rows")}.",
                [.. rises.OrderByDescending(each => each.Rise).Take(Ranking.Shown)
                    .Select(each => new Bar(each.Name, each.Rise, Numbers.Format(each.Rise, "0.0000")))],
                fields.Length);
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            // A constructor or a step may refuse a mix of values that no real row has. The rest of the report still holds.
            return Refusal($"a row with another's field was refused: {Html.Name(error.Message, 200)}");
        }

        double Loss(IEnumerable<TInput> given) => rows.Zip(run.Model.PredictAll(given, run.Options), loss.Of).Average();

        IEnumerable<TInput> Shuffled(int field, int repeat) => rows.Zip(
            new SeededRandom(0).Split(repeat).Permutation(rows.Length), (row, donor) => MixedRow.Of(schema, row, rows[donor], field));
    }

    private static Ranking Refusal(Html reason) => new($"Permutation importance could not be measured, because {reason}.", [], 0);
}
