namespace Weft.Contract.Tests;

internal sealed class StackingCases : ICases
{
    public IEnumerable<Case> Steps =>
    [
        Case.Of("Stacking", row => Features.Concat(Label(row).CrossTrained(3, seed: 1, row.City).Probabilities(), row.X)
            .Classify(row.Side, new LogisticRegressionTrainer())),
        Case.Of("Stacking: Platt, weighted", row => Label(row).Calibrate(row.Label, weight: row.Weight)),
        Case.Of("Stacking: isotonic", row => Label(row).Calibrate(row.Label, CalibrationMethod.Isotonic, row.Weight, crossTrained: false)),
        Case.Of("Stacking: isotonic of a nullable", row => Features.Concat(row.X).Classify(row.Flag, new LogisticRegressionTrainer())
            .Calibrate(row.Flag, CalibrationMethod.Isotonic)),
    ];

    private static Producer<Classification<string>> Label(Placeholder<Row> row) =>
        Features.Concat(row.X, row.Y).Classify(row.Label, new LogisticRegressionTrainer());
}
