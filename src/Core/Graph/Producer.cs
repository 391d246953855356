namespace Weft;

/// <summary>An immutable node of a pipeline that yields one <typeparamref name="T"/> for each row.</summary>
/// <remarks>
/// It has no public members of its own, because each would hide a field of the same name. Operations are extension methods.
/// </remarks>
public class Producer<T> : IProducer<T>
{
    private readonly Node _node;

    internal Producer(Node node) => _node = node;

    Node IProducer.Node => _node;

    /// <summary>Whether the other producer applies equal steps to the same placeholder.</summary>
    public sealed override bool Equals(object? obj) => obj is IProducer other and not StepInput && Node.Match(_node, other.Node);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => _node.StructuralHash;

    /// <summary>The expression that the producer stands for, such as <c>Log1P(CapitalGain)</c>.</summary>
    public sealed override string ToString() => _node.Name;
}
