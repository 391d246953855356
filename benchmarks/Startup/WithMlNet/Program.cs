using Microsoft.ML;

var ml = new MLContext();
using var engine = ml.Model.CreatePredictionEngine<Adult, Answer>(ml.Model.Load(args[0], out _));
var answer = engine.Predict(new(45, 13, 50, 0, 0, "Private", "Bachelors", "Married-civ-spouse", "Sales", "Husband"));
Console.WriteLine($"probability {answer.Probability:F2}");

internal sealed record Adult(
    float Age, float EducationNum, float HoursPerWeek, float CapitalGain, float CapitalLoss,
    string? Workclass, string? Education, string? MaritalStatus, string? Occupation, string? Relationship);

internal sealed class Answer
{
    public float Probability { get; set; }
}
