namespace Weft;

/// <summary>The output of a graph that is only to be fitted. It ties the estimators together.</summary>
internal sealed class EstimatorsStep : BatchTransformer<string>, ISavable
{
    public const string Id = "weft.estimators";

    public override string Name => "Estimators";

    string ISavable.Id => Id;

    void ISavable.Save(StateWriter state)
    {
    }

    protected internal override void Check(StepInputs inputs)
    {
    }

    protected internal override void Transform(Batch inputs, Span<string> results) => results.Fill("");
}
