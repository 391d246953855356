namespace Weft;

/// <summary>A node of a pipeline, whatever it produces. Only <see cref="Producer{T}"/> implements this.</summary>
public interface IProducer
{
    internal Node Node { get; }
}

/// <summary>What operations accept. It is covariant, so that a producer of <c>string</c> fits where <c>string?</c> is wanted.</summary>
public interface IProducer<out T> : IProducer;
