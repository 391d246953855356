using Weft.Onnx;

namespace Weft.Contract.Tests;

/// <summary>Every step gives the same results in ONNX Runtime, unless it is listed here as one that ONNX cannot express.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class OnnxContract
{
    private static readonly string[] Inexpressible =
    [
        "weft.hashCategories", "weft.hashNgrams", "weft.lowerCase", "weft.normalizeText", "weft.tokens", "weft.removeStopWords",
        "weft.onnx.run", "weft.onnx.output",
    ];

    private static Case[] Cases => Case.All;

    [TestCaseSource(nameof(Cases))]
    public void ItIsTheSameInOnnxOrRefused(Case each)
    {
        if (IsExportable(each))
        {
            each.Fitted.AssertSameInOnnx(
                [.. Row.Testing, Row.Testing[0] with { City = "unseen", Sometimes = null, When = null, Tags = [] }]);
        }
        else
        {
            Assert.That(each.Fitted.Exported, Throws.TypeOf<OnnxExportException>());
        }
    }

    [Test]
    public void TheCheckerAcceptsEveryExport() => OnnxCheck.AssertValid(Cases.Where(IsExportable).Select(each => each.Fitted.Exported()));

    [Test]
    public void EveryExportableStepIsInAnExportableCase() => Assert.That(
        Cases.SelectMany(each => each.Fitted.Steps).Where(IsExpressible).Select(IdOf).Distinct()
            .Where(id => id?.StartsWith("weft.", StringComparison.Ordinal) == true),
        Is.SubsetOf(Cases.Where(IsExportable).SelectMany(each => each.Fitted.Steps).Select(IdOf).Distinct()));

    private static string? IdOf(StepInput step) => (step.Step as ISavable)?.Id;

    private static bool IsExportable(Case each) => each.Fitted.Steps.All(IsExpressible);

    private static bool IsExpressible(StepInput step) =>
        !Inexpressible.Contains(IdOf(step))
        && step.Step.Name != "CharacterNgrams"
        && !step.Inputs.Append(step).Any(each => each.Is<FeatureSequence>());
}
