namespace Weft;

/// <summary>A transformer of any number of inputs, written for a batch of rows at a time.</summary>
public abstract class BatchTransformer<TResult> : Transformer<TResult>
{
    internal override Column CreateColumn(Node node) => new Column<TResult>();

    /// <summary>Writes one result for each row. A row's result must not depend on the other rows of the batch.</summary>
    protected internal abstract void Transform(Batch inputs, Span<TResult> results);

    private protected override Kernel Bind(Node node, Batch inputs, Column output) =>
        new ValueKernel(this, node, inputs, (Column<TResult>)output);

    private sealed class ValueKernel(BatchTransformer<TResult> step, Node node, Batch inputs, Column<TResult> output) : Kernel(node, inputs)
    {
        public override void Run() => step.Transform(Inputs, output.Reset(Inputs.Count));
    }
}
