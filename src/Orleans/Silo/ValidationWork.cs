using Weft.Learners;

namespace Weft.Orleans;

internal delegate FoldScores FoldScorer<TRow, TResult>(
    DistributedFolds<TRow> folds, Pipeline<TRow, TResult> pipeline, int fold, int? number);

internal static class ValidationWork
{
    public static Work For<TRow>(ValidationPlan plan, InputRows<TRow> rows, FitOptions options)
    {
        var truth = plan.Truth.ToFunction<TRow>();
        return plan.LabelType is { } label
            ? KnownTypes.Find(label).Accept(new ByLabelType<TRow>(plan, rows, options, truth))
            : new ValidationWork<TRow, double>(plan, rows, options, (folds, pipeline, fold, number) =>
                FoldScores.Of(folds.ScoreRegression(pipeline, truth, fold, number)));
    }

    private sealed class ByLabelType<TRow>(ValidationPlan plan, InputRows<TRow> rows, FitOptions options, Func<TRow, object?> truth)
        : DataTypeVisitor<Work>
    {
        public override Work VisitScalar<T>(ScalarType<T> type) => new ValidationWork<TRow, Classification<T>>(
            plan, rows, options, (folds, pipeline, fold, number) => FoldScores.Of(folds.ScoreClassifier(pipeline, truth, fold, number)));

        protected override Work Otherwise(DataType type) =>
            throw new WeftException($"On a cluster a label must be text, an enum or another scalar, which {type.Name} is not.");
    }
}

internal sealed class ValidationWork<TRow, TResult>(
    ValidationPlan plan, InputRows<TRow> rows, FitOptions options, FoldScorer<TRow, TResult> score) : Work(rows.Files)
{
    private readonly Pipeline<TRow, TResult>[] _candidates = Array.ConvertAll(plan.Candidates, DistributedFit.UnpackWhole<TRow, TResult>);
    private readonly Func<TRow, object?>? _strata = plan.Strata?.ToFunction<TRow>();
    private readonly Func<TRow, object?>? _groups = plan.Groups?.ToFunction<TRow>();
    private DistributedFolds<TRow>? _folds;

    public override object? CarryOut(object order) => order switch
    {
        ScoreFold fold => score(
            _folds ??= new(rows.All(), plan.Folds, plan.Seed, _strata, _groups, options),
            _candidates[fold.Candidate],
            fold.Fold,
            fold.NamesCandidate ? fold.Candidate + 1 : null),
        FitWinner winner => Fit(winner),
        _ => null,
    };

    private SavedModel Fit(FitWinner winner)
    {
        _folds = null;
        using var file = new MemoryStream();
        _candidates[winner.Candidate].Fit(rows.All(), options with { Tags = winner.Tags }).Save(file);
        return new(file.ToArray());
    }
}
