using Weft.Numerics;

namespace Weft;

/// <summary>
/// A type without a description. Its values flow through a pipeline, but cannot be stored, nor hashed unless they are vectors.
/// </summary>
/// <remarks>
/// An enum that only a lambda mentions ends up here, and is stored by name all the same. Creating its <see cref="EnumType{T}"/>
/// would take reflection; the loading side gets that from the generator, which sees the enum in the call to <c>Model.Load</c>.
/// </remarks>
internal sealed class OpaqueType<T>() : DataType<T>(TypeNames.Short(typeof(T)), TypeNames.Full(typeof(T)))
{
    public static OpaqueType<T> Instance { get; } = new();

    private protected override bool IsOpaque => !typeof(T).IsEnum;

    public override TResult Accept<TResult>(DataTypeVisitor<TResult> visitor) => visitor.VisitOpaque(this);

    private protected override Stored.Value EncodeValue(T value) => IsOpaque
        ? throw new NotSavableException($"it holds a value of type {Name}, which is not a scalar, a collection or a [Struct]")
        : StoredValues.FromText($"{value}");

    private protected override T DecodeValue(Stored.Value value) => throw NotA(value);

    private protected override void HashValues(ReadOnlySpan<T> values, DataHasher hasher)
    {
        foreach (var value in values)
        {
            switch (value)
            {
                case Enum:
                    hasher.Add($"{value}");
                    break;
                case NumericVector<float> floats:
                    hasher.Add(floats);
                    break;
                case NumericVector<double> doubles:
                    hasher.Add(doubles);
                    break;
                default:
                    hasher.MarkIncomplete();
                    return;
            }
        }
    }
}
