namespace Weft.Contract.Tests;

/// <summary>Learners of different families in one pipeline.</summary>
internal sealed class MixedCases : ICases
{
    public IEnumerable<Case> Steps =>
    [
        Case.Of("Stack every task", row =>
        {
            var features = Features.Concat(row.X, row.Y);
            var tags = features.ClassifyMany(row.Tags, new BinaryRelevanceTrainer(new LogisticRegressionTrainer())).CrossTrained(2);
            var level = features.Regress(row.Target, new GradientBoostingTrainer { Rounds = 3 });
            return Features.Concat(tags.Probabilities(), level.CrossTrained(2), level.Leaves()).Classify(row.Label, new LinearSvmTrainer());
        }),
    ];
}
