namespace Weft;

/// <summary>A step that maps its inputs row by row, and needs no training.</summary>
public abstract class Transformer<TResult> : Step, ITransformer
{
    private protected Transformer()
    {
    }

    internal override DataType ResultType => DataType.Of<TResult>();

    /// <summary>Wires the step to its inputs.</summary>
    public Producer<TResult> ApplyTo(params ReadOnlySpan<IProducer> inputs) => new(Node.Create(this, inputs));

    Kernel ITransformer.Bind(Node node, Batch inputs, Column output) => Bind(node, inputs, output);

    private protected abstract Kernel Bind(Node node, Batch inputs, Column output);
}

/// <summary>A transformer of one input, written for one value at a time.</summary>
public abstract class Transformer<TInput, TResult> : BatchTransformer<TResult>
{
    /// <summary>Wires the step to its input.</summary>
    public Producer<TResult> ApplyTo(IProducer<TInput> input) => new(Node.Create(this, [input]));

    /// <summary>Maps one value.</summary>
    protected abstract TResult Transform(TInput input);

    /// <inheritdoc/>
    protected internal sealed override void Transform(Batch inputs, Span<TResult> results)
    {
        var values = inputs.Values<TInput>(0);
        for (var i = 0; i < values.Length; i++)
        {
            results[i] = Transform(values[i]);
        }
    }

    /// <inheritdoc/>
    protected internal override void Check(StepInputs inputs) => inputs.Expect(1)[0].Expect<TInput>();
}
