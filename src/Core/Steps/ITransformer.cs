namespace Weft;

/// <summary>A transformer, whatever its result.</summary>
internal interface ITransformer
{
    Kernel Bind(Node node, Batch inputs, Column output);
}
