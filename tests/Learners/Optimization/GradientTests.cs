namespace Weft.Learners.Tests;

public class GradientTests
{
    private static readonly TargetScale Scale = new([1, 2, 3], [1, 4, 0.5]);

    private delegate double Loss(float[] scores);

    [Test]
    public void Classification_by_SGD([Values] ClassificationLoss loss)
    {
        AssertSlopes(1, scores => RowLosses.OfClasses(loss, 2)(scores, [0]));
        AssertSlopes(1, scores => RowLosses.OfClasses(loss, 2)(scores, [1]));
        AssertSlopes(4, scores => RowLosses.OfClasses(loss, 4)(scores, [2]));
        AssertSlopes(3, scores => RowLosses.OfLabels(loss)(scores, [true, false, true]));
    }

    [Test]
    public void Regression_by_SGD([Values] RegressionLoss loss, [Values] bool hasUnitSlope) =>
        AssertSlopes(3, scores => RowLosses.OfTargets(loss, Scale, 0.7, hasUnitSlope)(scores, [1, 0, 3.5]));

    [Test]
    public void Whole_partitions()
    {
        AssertSlopes(2, scores => LogisticLoss.Binary(scores, [0, 1], [1, 0.5f]));
        AssertSlopes(6, scores => LogisticLoss.Multinomial(scores, [0, 2], [1, 0.5f]));
        AssertSlopes(2, scores => HingeLoss.Squared(scores, [0, 1], [1, 0.5f]));
        AssertSlopes(6, scores => HingeLoss.Squared(scores, [0, 2], [1, 0.5f]));
        AssertSlopes(6, scores => HingeLoss.Rounded(scores, [0, 2], [1, 0.5f]));
        AssertSlopes(3, scores => LeastSquares.Loss(Scale)(scores, [1, 0, 3.5], [0.5f]));
    }

    private static void AssertSlopes(int count, Loss loss)
    {
        const float Step = 1f / 256;
        var random = new Random(1);
        for (var trial = 0; trial < 20; trial++)
        {
            // Each score has its own offset from a grid, which keeps it off every corner.
            float[] scores = [.. Enumerable.Range(0, count).Select(i => (random.Next(-10, 10) / 4f) + ((i + 1) / 32f))];
            float[] slopes = [.. scores];
            Assert.That(loss(slopes), Is.Not.Negative);
            for (var i = 0; i < count; i++)
            {
                Assert.That(slopes[i], Is.EqualTo((Moved(Step) - Moved(-Step)) / (2 * Step)).Within(2e-3));

                double Moved(float by) => loss([.. scores.Select((score, j) => j == i ? score + by : score)]);
            }
        }
    }
}
