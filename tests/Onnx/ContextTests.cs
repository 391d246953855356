using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Weft.Onnx.Tests;

public sealed class ContextTests
{
    [Test]
    public void AGraphBuiltByHandRuns()
    {
        var graph = new OnnxContext { Name = "halves", Metadata = { ["note"] = "é" } };
        var product =
            graph.FloatInput(2).Apply(OnnxOperators.Gemm, graph.Tensor<float>("w", [1, 2, 3, 4], [2, 2]), graph.FloatArray("b", [0.5, 0]));
        var halves = graph.MultiOutputOperation(OnnxOperators.Split, [product], ["left", "right"], new OnnxAttribute("axis", 1));
        var sum = (halves[0] + (halves[1] * graph.Constant("ten", 10L).Cast(OnnxType.Single))).AssignTo(graph.FloatOutput(1));
        graph.Assign(sum.Apply(new OnnxOperator("Ceil", (1, 1), (1, 1))), graph.FloatOutput(1, "whole"));

        using var session = OnnxCheck.Open(graph.BuildModel());
        using var results = session.Run([NamedOnnxValue.CreateFromTensor("input", new DenseTensor<float>(new float[] { 1, 1 }, [1, 2]))]);
        Assert.That(
            results.Select(result => (result.Name, result.AsTensor<float>()[0, 0])), Is.EqualTo([("output", 64.5f), ("whole", 65f)]));
        Assert.That((session.ModelMetadata.GraphName, session.ModelMetadata.CustomMetadataMap["note"]), Is.EqualTo(("halves", "é")));
        Assert.That(graph.BuildModel().AsSpan().IndexOf(graph.BuildGraph()), Is.Positive);
        OnnxCheck.AssertValid(graph.BuildModel());
    }

    [Test]
    public void MadeNamesCountFromZeroAndAvoidThoseThatAreTaken()
    {
        var graph = new OnnxContext();
        graph.FloatInput(1, "w_1");
        Assert.That(Enumerable.Range(0, 3).Select(_ => graph.Array<int>("w", [1]).Name), Is.EqualTo(["w_0", "w_2", "w_3"]));
    }

    [Test]
    public void MistakesAreErrorsAtTheCallAndLeaveNothingBehind()
    {
        var graph = new OnnxContext();
        var (x, output) = (graph.FloatInput(1), graph.FloatOutput(1));
        Refused(() => x.Apply(OnnxOperators.Add, new OnnxContext().FloatInput(1)), "another OnnxContext");
        Refused(() => x.AssignTo(new OnnxContext().FloatOutput(1)), "another OnnxContext");
        Refused(() => x.Apply(OnnxOperators.Add), "Add has 2 inputs, not 1");
        Refused(() => x.Apply(OnnxOperators.TopK, x), "TopK has 2 outputs, not 1");
        Refused(() => x.Apply(OnnxOperators.Softmax, [], new OnnxAttribute("axes", 1)), "no attribute axes. It has axis");
        Refused(() => x.Apply(OnnxOperators.Gemm, [x], new OnnxAttribute("alpha", 2)), "alpha as float, not as int");
        Refused(() => x.Apply(OnnxOperators.Concat, x), "needs the attribute axis");
        Refused(() => graph.FloatOutput(1, "input"), "input is taken");
        Refused(() => graph.MultiOutputOperation(OnnxOperators.Split, [x], ["a", "a"]), "a is taken");
        Refused(() => graph.Tensor<float>("w", [1, 2], [3]), "[3] does not have 2");
        Refused(() => output.Apply(OnnxOperators.Neg), "before it has been assigned");
        Assert.That(graph.BuildModel, Throws.InvalidOperationException.With.Message.Contain("output has not been assigned"));
        graph.Operation(OnnxOperators.Neg, [x], "a").AssignTo(output);
        Refused(() => x.AssignTo(output), "assigned already");
        OnnxCheck.AssertValid(graph.BuildModel());

        static void Refused(Action call, string words) => Assert.That(call, Throws.ArgumentException.With.Message.Contain(words));
    }

    [Test]
    public void TheOperatorsAreAsOnnxDefinesThem()
    {
        OnnxOperator[] all = [.. typeof(OnnxOperators).GetProperties().Select(each => each.GetValue(null)).OfType<OnnxOperator>()];
        var defined = Python.Run(
            "onnx",
            """
            import onnx, sys
            for name in sys.argv[1:]:
                domain, name = name.split("/")
                s = onnx.defs.get_schema(name, 3 if domain else 17, domain)
                print(name, s.min_input, s.min_output, *sorted(n + ":" + a.type.name.lower() for n, a in s.attributes.items()))
            """,
            [.. all.Select(each => $"{each.Domain}/{each.Name}")]);
        Assert.That(
            all.Select(Describe), Is.EqualTo(defined.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)));

        static string Describe(OnnxOperator each) => string.Join(
            ' ', [each.Name, $"{each.Inputs.Least}", $"{each.Outputs.Least}",
                .. each.Kinds.Select(a => $"{a.Key}:{a.Value}").Order(StringComparer.Ordinal)]);
    }
}
