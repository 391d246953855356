namespace Weft;

/// <summary>A transformer whose result is features: named numbers, written as one dense or sparse block for a batch of rows.</summary>
public abstract class FeatureTransformer : Transformer<FeatureVector>, IFeatureStep
{
    FeatureSpace IFeatureStep.Describe(StepInputs inputs) => Describe(inputs);

    internal override Column CreateColumn(Node node) => new FeatureColumn(new FeatureBlock(node.Features!));

    /// <summary>The features that the step makes of these inputs. Runs once every step before it is fitted.</summary>
    protected internal abstract FeatureSpace Describe(StepInputs inputs);

    /// <summary>Writes the features of each row, densely or sparsely as <see cref="Describe"/> said.</summary>
    protected internal abstract void Transform(Batch inputs, FeatureWriter output);

    /// <summary>
    /// Optionally, one step that gives exactly these features from inputs further up, so that prediction can skip the steps between.
    /// It only runs: it is never saved or shown.
    /// </summary>
    protected internal virtual (FeatureTransformer Step, IReadOnlyList<StepInput> Inputs)? Fuse(StepInputs inputs) => null;

    private protected override Kernel Bind(Node node, Batch inputs, Column output) =>
        new FeatureKernel(this, node, inputs, (FeatureColumn)output);

    private sealed class FeatureKernel(FeatureTransformer step, Node node, Batch inputs, FeatureColumn output) : Kernel(node, inputs)
    {
        public override void Run()
        {
            var writer = output.Reset(Inputs.Count);
            step.Transform(Inputs, writer);
            writer.Finish();
        }
    }
}
