namespace Weft;

/// <summary>An enum. Models store its values by name, so its members may be renumbered.</summary>
public sealed class EnumType<T> : ScalarType<T>
    where T : struct, Enum
{
    private EnumType()
        : base(TypeNames.Short(typeof(T)), TypeNames.Full(typeof(T)))
    {
    }

    internal static EnumType<T> Instance { get; } = new();

    internal override string Signature => "enum";

    /// <inheritdoc/>
    public override string Format(T value) => value.ToString();

    /// <inheritdoc/>
    public override bool TryParse(string text, out T value) => Enum.TryParse(text, out value);

    /// <inheritdoc/>
    public override TResult Accept<TResult>(DataTypeVisitor<TResult> visitor) => visitor.VisitEnum(this);
}
