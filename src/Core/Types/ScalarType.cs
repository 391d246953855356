using System.Diagnostics.CodeAnalysis;

namespace Weft;

/// <summary>A type whose values have no parts: a number, a Boolean, text, a date, a time, a GUID or an enum.</summary>
public abstract class ScalarType<T> : DataType<T>
    where T : notnull
{
    private protected ScalarType(string name, string fullName)
        : base(name, fullName)
    {
    }

    internal override bool IsImmutable => true;

    /// <summary>The value as text that is the same in every culture and that <see cref="TryParse"/> restores exactly.</summary>
    public abstract override string Format(T value);

    /// <summary>Reads what <see cref="Format"/> wrote.</summary>
    public abstract bool TryParse(string text, [MaybeNullWhen(false)] out T value);

    /// <inheritdoc/>
    public override TResult Accept<TResult>(DataTypeVisitor<TResult> visitor) => visitor.VisitScalar(this);

    private protected override string ShowValue(T value) => Format(value);

    private protected override Stored.Value EncodeValue(T value) => StoredValues.FromText(Format(value));

    private protected override T DecodeValue(Stored.Value value) =>
        StoredValues.ToText(value) is { } text && TryParse(text, out var parsed) ? parsed : throw NotA(value);

    private protected override void HashValues(ReadOnlySpan<T> values, DataHasher hasher)
    {
        foreach (var value in values)
        {
            hasher.Add(Format(value));
        }
    }
}
