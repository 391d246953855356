using System.Text.Encodings.Web;
using System.Text.Json;
using Weft.Learners;

namespace Weft.Onnx;

/// <summary>Makes a model's result the outputs of the graph. Those of a struct's members start with the member's name.</summary>
internal sealed class Outputs(OnnxContext context, IReadOnlyDictionary<StepInput, Column> columns)
{
    public Column Add(StepInput step, string member = "")
    {
        var column = columns[step];
        var (tensor, prefix) = (column.Tensor, member == "" ? "" : $"{member}.");
        switch (column.Meaning)
        {
            case Meaning.Members:
                Array.ForEach(column.Members, each => Add(each.Source, prefix + each.Name));
                break;
            case Meaning.Classes:
                var (labels, type) = LabelsOf(column);
                Assign($"{prefix}label", labels.Apply(Ops.Gather, IndexOf(Ops.ArgMax, tensor.Settled())), type);
                AddProbabilities(prefix, column);
                break;
            case Meaning.Labels:
                Assign($"{prefix}labels", tensor.Settled().IsAbove(0.5), OnnxType.Boolean, column.Labels.Length);
                AddProbabilities(prefix, column);
                break;
            case Meaning.Distances:
                Assign($"{prefix}cluster", IndexOf(Ops.ArgMin, tensor), OnnxType.Int64);
                Assign($"{prefix}distance", tensor.Apply(Ops.ReduceMin, [], new("axes", [1L]), new("keepdims", 0)), OnnxType.Double);
                break;
            default:
                AddValues(step, member, tensor);
                break;
        }

        return column;
    }

    private static OnnxValue IndexOf(OnnxOperator extreme, OnnxValue tensor) =>
        tensor.Apply(extreme, [], new("axis", 1), new("keepdims", 0));

    private static string Json(IEnumerable<string> texts) =>
        $"[{string.Join(",", texts.Select(text => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\""))}]";

    private void AddValues(StepInput step, string member, OnnxValue tensor)
    {
        var (layout, isFeatures) = (Layout.Of(step.Type), step.Is<FeatureVector>());
        var name = member != "" ? member : isFeatures ? "features" : "value";
        var width = isFeatures ? step.Features.Count : layout.IsList ? step.Parts<Predictor>().FirstOrDefault()?.Outputs.Count : 1;
        Assign(name, tensor, layout.Element, width is { } size ? (OnnxDimension)size : $"{name}.Count");
    }

    private void AddProbabilities(string prefix, Column column)
    {
        Assign($"{prefix}probabilities", column.Tensor.Cast(OnnxType.Single), OnnxType.Single, column.Labels.Length);
        Array.ForEach(column.Labels, label => Tensors.Utf8(label));
        context.Metadata[$"{prefix}labels"] = Json(column.Labels);
    }

    private (OnnxValue Labels, OnnxType Type) LabelsOf(Column column) => column.LabelLayout switch
    {
        { IsTime: true } or { Element: OnnxType.String } or null => (context.Array("labels", column.Labels), OnnxType.String),
        { IsInteger: true, Element: var type } =>
            (context.Array<long>("labels", [.. column.Labels.Select(Layout.ParseInt64)]).Cast(type), type),
        var real => (context.Array<double>("labels", [.. column.Labels.Select(real.ParseNumber)]).Cast(real.Element), real.Element),
    };

    private void Assign(string name, OnnxValue tensor, OnnxType type, params ReadOnlySpan<OnnxDimension> rest) =>
        tensor.AssignTo(context.Output(context.FreeName(name), type, [OnnxDimension.Batch, .. rest]));
}
