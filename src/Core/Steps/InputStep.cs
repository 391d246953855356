namespace Weft;

/// <summary>Marks the step of a placeholder.</summary>
internal interface IInputStep;

/// <summary>The step of a placeholder. It equals only itself, and the executor fills its column.</summary>
internal sealed class InputStep<T> : Step, IInputStep
{
    public override string Name => ResultType.Name;

    internal override DataType ResultType => DataType.Of<T>();

    internal override Column CreateColumn(Node node) => new Column<T>();

    protected internal override string NameResult(StepInputs inputs) => ResultType is IStructSchema ? Name : "Input";

    protected internal override void Check(StepInputs inputs) => inputs.Expect(0);
}
