namespace Weft.Onnx;

internal enum Meaning
{
    Values,
    Classes,
    Labels,
    Distances,
    Members,
}

/// <summary>What a step's results are in the graph: a tensor of [batch, n], or for a struct its members.</summary>
internal sealed record Column(OnnxValue Tensor, Meaning Meaning = Meaning.Values)
{
    /// <summary>The classes or labels as text, where the tensor is their probabilities.</summary>
    public string[] Labels { get; init; } = [];

    public Layout? LabelLayout { get; init; }

    public (string Name, StepInput Source)[] Members { get; init; } = [];
}
