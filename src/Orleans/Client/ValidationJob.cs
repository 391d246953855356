using Weft.Learners;

namespace Weft.Orleans;

/// <summary>Has each fold of each candidate fitted and scored by one silo.</summary>
internal sealed class ValidationJob(ValidationPlan plan)
{
    private Chores<FoldScores>? _folds;

    public async Task<IReadOnlyDictionary<TMetric, Measurements>> MeasureAsync<TMetric>(Crew crew)
        where TMetric : struct, Enum
    {
        var folds = await ScoreAsync(crew, namesCandidates: false);
        return Enum.GetValues<TMetric>()
            .ToDictionary(metric => metric, metric => DistributedValidation.Gather(folds.Select(fold => fold.By($"{metric}"))));
    }

    public async Task<ModelChoice<TInput, TResult>> ChooseAsync<TInput, TResult>(Crew crew, string metric, Dictionary<string, string>? tags)
    {
        var folds = await ScoreAsync(crew, namesCandidates: true);
        return await DistributedValidation.ChooseAsync([.. folds.Select(fold => fold.By(metric)).Chunk(plan.Folds)], async best =>
        {
            using var file = new MemoryStream((await crew.AskAnyAsync(new FitWinner(best, tags))).File);
            return Model.Load<TInput, TResult>(file);
        });
    }

    private Task<FoldScores[]> ScoreAsync(Crew crew, bool namesCandidates) => (_folds ??= new(
        "Scoring folds",
        from candidate in Enumerable.Range(0, plan.Candidates.Length)
        from fold in Enumerable.Range(0, plan.Folds)
        select new ScoreFold(candidate, fold, namesCandidates))).FinishAsync(crew);
}
