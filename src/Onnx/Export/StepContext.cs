using Weft.Learners;

namespace Weft.Onnx;

/// <summary>What the exporter of one built-in step works from. It reads the step's saved state, which is a stable format.</summary>
internal sealed class StepContext(
    StepInput node, IReadOnlyDictionary<StepInput, Column> columns, OnnxValue anyInput, OnnxExportOptions options)
{
    public StepInput Node => node;

    public OnnxContext Graph => anyInput.Context;

    public OnnxExportOptions Options => options;

    public StateReader State => field ??= StateReader.Of((ISavable)node.Step);

    public OnnxValue[] Inputs => [.. node.Inputs.Select(input => columns[input].Tensor)];

    public Column First => columns[node.Inputs[0]];

    public OnnxValue Input => First.Tensor;

    /// <summary>The number of features that the step makes.</summary>
    public int Width => node.Features.Count;

    public Predictor Predictor => node.Parts<Predictor>().First();

    public Column ColumnOf(StepInput step) => columns[step];

    public OnnxValue Filled<T>(int width, T value)
        where T : unmanaged => anyInput.Filled(width, value);

    public OnnxValue Repeated(OnnxValue value) => value.Apply(Ops.Expand, anyInput.ShapeWithWidth(1));

    public OnnxValue Floats(string name) => Graph.Array<float>(name, State.ReadSingles(name));
}
