using Microsoft.ML;
using Weft.Learners;

namespace Weft.Benchmarks;

/// <summary>Two classes, from five numbers and five categories.</summary>
internal sealed class AdultTable(int? rows = null) : Table<Adult>(Adult.Read("train"), Adult.Read("test"), rows)
{
    public Model<Adult, Classification<bool>> Fit(IClassificationTrainer trainer, bool isScaled) =>
        Pipeline.Create(Row, WeftFeatures(isScaled).Classify(Row.Label, trainer)).Fit(Train, Options);

    public Contender Weft(IClassificationTrainer trainer, bool isScaled) =>
        Contender.Of("Weft", () => Fit(trainer, isScaled), model => Accuracy(model.PredictAll(Test).Select(answer => answer.Label)));

    public string Accuracy(IEnumerable<bool> answers) => Accuracy(answers, row => row.Label);

    protected override Producer<FeatureVector> WeftFeatures(bool isScaled) => Features.Concat(
        Scaled(Features.Concat(Row.Age, Row.EducationNum, Row.HoursPerWeek, Row.CapitalGain, Row.CapitalLoss), isScaled),
        Row.Workclass.OneHot(), Row.Education.OneHot(), Row.MaritalStatus.OneHot(), Row.Occupation.OneHot(), Row.Relationship.OneHot());

    protected override IEstimator<ITransformer> MlNetFeatures(bool isScaled) => MlNetFeatures(
        ["Age", "EducationNum", "HoursPerWeek", "CapitalGain", "CapitalLoss"],
        ["Workclass", "Education", "MaritalStatus", "Occupation", "Relationship"],
        isScaled);

    protected override string Judge(ITransformer model) => Accuracy(Column<bool>(model, Test, "PredictedLabel"));
}
