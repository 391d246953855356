using Weft.Onnx;
using Weft.Onnx.Runtime;

namespace Weft.Contract.Tests;

internal sealed class OnnxCases : ICases
{
    public IEnumerable<Case> Steps =>
    [
        Case.Of("An ONNX model as a step", row =>
        {
            var graph = new OnnxContext();
            var input = graph.FloatInput(2);
            (input * input).AssignTo(graph.FloatOutput(2));
            var squares = new OnnxModel(graph.BuildModel()).ApplyTo(Features.Concat(row.X, row.Sometimes).FillMissing());
            return Features.Concat(squares.Features(), squares.Values<float>()).Standardize();
        }),
    ];
}
