using Weft.Learners;

namespace Weft.Orleans;

/// <summary>A regression has no <paramref name="LabelType"/>.</summary>
[GenerateSerializer]
internal sealed record ValidationPlan(
    byte[][] Candidates, string? LabelType, PackedModel Truth, int Folds, long Seed, PackedModel? Strata, PackedModel? Groups) : IPlan
{
    public static ValidationPlan Of<TInput, TResult>(
        IEnumerable<Pipeline<TInput, TResult>> candidates, string? labelType, Func<Producer<TInput>, IProducer> truth, int folds, long seed,
        Func<Producer<TInput>, IProducer>? stratifyBy, Func<Producer<TInput>, IProducer>? group)
    {
        ArgumentNullException.ThrowIfNull(candidates);
        ArgumentOutOfRangeException.ThrowIfLessThan(folds, 2);
        byte[][] packed = [.. candidates.Select(DistributedFit.PackWhole)];
        var (strata, groups) = (stratifyBy is null ? null : PackedModel.Of(stratifyBy), group is null ? null : PackedModel.Of(group));
        return packed.Length > 0
            ? new(packed, labelType, PackedModel.Of(truth), folds, seed, strata, groups)
            : throw new ArgumentException("There must be at least one candidate.", nameof(candidates));
    }
}

[GenerateSerializer]
internal sealed record ScoreFold(int Candidate, int Fold, bool NamesCandidate) : IOrder<FoldScores>;

/// <summary>The score by each metric's name.</summary>
[GenerateSerializer]
internal sealed record FoldScores(Dictionary<string, (double Value, bool IsHigherBetter)> Figures)
{
    public static FoldScores Of<TMetric>(IReadOnlyDictionary<TMetric, Score> scores)
        where TMetric : struct, Enum =>
        new(scores.ToDictionary(each => $"{each.Key}", each => (each.Value.Value, each.Value.IsHigherBetter)));

    public Score By(string metric) =>
        Figures[metric].IsHigherBetter ? Score.HigherIsBetter(Figures[metric].Value) : Score.LowerIsBetter(Figures[metric].Value);
}

[GenerateSerializer]
internal sealed record FitWinner(int Candidate, Dictionary<string, string>? Tags) : IOrder<SavedModel>;

[GenerateSerializer]
internal sealed record SavedModel(byte[] File);
