using Weft;
using Weft.Learners;

var model = Model.Load<Adult, Classification<bool>>(args[0]);
var answer = model.Predict(new(45, 13, 50, 0, 0, "Private", "Bachelors", "Married-civ-spouse", "Sales", "Husband"));
Console.WriteLine($"probability {answer.ProbabilityOf(true):F2}");

[Struct]
internal sealed partial record Adult(
    float Age, float EducationNum, float HoursPerWeek, float CapitalGain, float CapitalLoss,
    string? Workclass, string? Education, string? MaritalStatus, string? Occupation, string? Relationship);
