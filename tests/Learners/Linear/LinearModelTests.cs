namespace Weft.Learners.Tests;

public class LinearModelTests
{
    private static readonly Placeholder<Sample> Row = new();

    [Test]
    public void An_SVMs_probabilities_follow_from_its_weights_by_name([Values(2, 3)] int classes)
    {
        var model = Pipeline.Create(Row, Features.Concat(Row.Y, Row.City.OneHot()).Classify(Row.Label, new LinearSvmTrainer()))
            .Fit(Sample.Generate(300, classes)).Reloaded();
        var linear = model.Part<LinearModel>();
        double[] odds = [.. linear.Outputs
            .Select(label => linear.BiasOf(label) + (0.05 * linear.WeightOf("Y", label)) + linear.WeightOf("City=city2", label))
            .Select(score => classes == 2 ? 1 / (1 + Math.Exp(-4 * score)) : Math.Exp(4 * score))];
        Assert.That(
            model.Predict(new() { Y = 0.05, City = "city2" }).Probabilities,
            Is.EqualTo(odds.Select(each => each / odds.Sum()).ToArray()).Within(1e-6));
        Assert.That(linear.WeightsOf("c00")[0], Is.EqualTo(new FeatureWeight("Y", linear.WeightOf("Y", "c00"))));
        Assert.That(() => linear.WeightsOf("other"), Throws.ArgumentException.With.Message.Contain("c00, c01"));
        Assert.That(() => linear.WeightOf("Z", "c00"), Throws.ArgumentException.With.Message.Contain("Y, City=city0"));
    }
}
