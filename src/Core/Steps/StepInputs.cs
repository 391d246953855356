using System.Collections;

namespace Weft;

/// <summary>What a step is wired to.</summary>
public sealed class StepInputs : IReadOnlyList<StepInput>
{
    private readonly Node[] _nodes;

    internal StepInputs(Node[] nodes) => _nodes = nodes;

    /// <inheritdoc/>
    public int Count => _nodes.Length;

    /// <inheritdoc/>
    public StepInput this[int index] => (uint)index < (uint)Count
        ? new StepInput(_nodes[index])
        : throw new WeftException($"The step needs at least {index + 1} inputs, but has {Count}.");

    /// <summary>Throws unless there are exactly this many inputs.</summary>
    /// <returns>The same inputs, for further checks.</returns>
    public StepInputs Expect(int count) =>
        count == Count ? this : throw new WeftException($"The step takes {count} inputs, but has {Count}.");

    /// <inheritdoc/>
    public IEnumerator<StepInput> GetEnumerator() => _nodes.Select(node => new StepInput(node)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
