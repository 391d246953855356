namespace Weft.Onnx;

/// <summary>A tensor in a graph: an input, an output, an initializer or the result of an operation.</summary>
public class OnnxValue
{
    internal OnnxValue(OnnxContext context, string name) => (Context, Name) = (context, name);

    /// <summary>The graph that it belongs to.</summary>
    public OnnxContext Context { get; }

    /// <summary>Its name there.</summary>
    public string Name { get; }

    /// <inheritdoc cref="OnnxOperators.Add"/>
    public static OnnxValue operator +(OnnxValue left, OnnxValue right) => left.Apply(Ops.Add, right);

    /// <inheritdoc cref="OnnxOperators.Sub"/>
    public static OnnxValue operator -(OnnxValue left, OnnxValue right) => left.Apply(Ops.Sub, right);

    /// <inheritdoc cref="OnnxOperators.Mul"/>
    public static OnnxValue operator *(OnnxValue left, OnnxValue right) => left.Apply(Ops.Mul, right);

    /// <inheritdoc cref="OnnxOperators.Div"/>
    public static OnnxValue operator /(OnnxValue left, OnnxValue right) => left.Apply(Ops.Div, right);

    /// <summary>The one result of an operation whose first input is this.</summary>
    public OnnxValue Apply(OnnxOperator operation, params ReadOnlySpan<OnnxValue> others) => Apply(operation, others, []);

    /// <inheritdoc cref="Apply(OnnxOperator, ReadOnlySpan{OnnxValue})"/>
    public OnnxValue Apply(OnnxOperator operation, ReadOnlySpan<OnnxValue> others, params ReadOnlySpan<OnnxAttribute> attributes) =>
        Context.Operation(operation, [this, .. others], outputName: null, attributes);

    /// <summary>The same elements in another type.</summary>
    public OnnxValue Cast(OnnxType type) => Apply(Ops.Cast, [], new OnnxAttribute("to", (long)type));

    /// <inheritdoc cref="OnnxContext.Assign"/>
    public OnnxOutput AssignTo(OnnxOutput output) => Context.Assign(this, output);

    /// <inheritdoc/>
    public override string ToString() => Name;
}

/// <summary>An output of a graph. It has to be assigned once, and can be an operation's input after that.</summary>
public sealed class OnnxOutput : OnnxValue
{
    internal OnnxOutput(OnnxContext context, string name)
        : base(context, name)
    {
    }

    internal bool IsAssigned { get; set; }
}
