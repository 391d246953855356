namespace Weft.Reports;

/// <summary>The greatest of some figures, and how they were measured.</summary>
internal sealed record Ranking(Html Method, Bar[] Bars, int Total)
{
    public const int Shown = 20;
}

internal static class ImportanceSection
{
    public static Html Of<TInput, TResult>(ModelRun<TInput, TResult> run, RowLoss<TInput, TResult>? loss)
    {
        var features = Learner.In(run.Model.Steps) is { } learner ? FeatureImportance.Of(learner, Learner.FeaturesOf(run, learner)) : null;

        // That a model's only field matters is no news.
        var fields = loss is null || (features is not null && run.Model.Fields is { Count: 1 }) ? null : FieldShuffling.Of(run, loss);
        return features is null && fields is null
            ? Blocks.Absent($"There is none to show: the model has no weights or trees of its own, and no fields to shuffle.")
            : Blocks.Row(Card("Features", features), Card("Fields", fields));
    }

    private static Html Card(string title, Ranking? ranking) => ranking is null ? Html.Empty : Blocks.Card(
        $"{title}",
        $"{ranking.Method}{Html.If(ranking.Bars.Length > 0 && ranking.Total > ranking.Bars.Length, $" The top {ranking.Bars.Length} of {ranking.Total}.")}",
        ranking.Bars.Length > 0 ? Blocks.Bars(ranking.Bars) : Blocks.Absent($"Nothing to rank on these rows."));
}
