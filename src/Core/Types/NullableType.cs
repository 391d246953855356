namespace Weft;

/// <summary>A <see cref="Nullable{T}"/>.</summary>
public sealed class NullableType<T> : DataType<T?>, INullableType
    where T : struct
{
    internal NullableType(DataType<T> value)
        : base(value.Name + "?", value.FullName + "?") => Value = value;

    /// <summary>The type of a value that is not null.</summary>
    public DataType<T> Value { get; }

    internal override string Signature => Value.Signature + "?";

    internal override IEnumerable<DataType> Parts => [Value];

    internal override bool IsImmutable => Value.IsImmutable;

    /// <inheritdoc/>
    public override string Format(T? value) => value is { } present ? Value.Format(present) : "";

    /// <inheritdoc/>
    public override TResult Accept<TResult>(DataTypeVisitor<TResult> visitor) => visitor.VisitNullable(this);

    Step? INullableType.FieldStep(string name, string signature) =>
        Value is StructSchema<T> schema ? Lift(schema.SavedField(name, signature)).CreateStep() : null;

    /// <summary>A field of the value as a field of the nullable. The step that reads it passes over nulls.</summary>
    internal static Field<T?> Lift(Field<T> field) => field.Through<T?>(static value => value.GetValueOrDefault());

    private protected override string ShowValue(T? value) => Value.Show(value.GetValueOrDefault());

    private protected override Stored.Value EncodeValue(T? value) => Value.Encode(value.GetValueOrDefault());

    private protected override T? DecodeValue(Stored.Value value) => Value.Decode(value);

    private protected override void HashValues(ReadOnlySpan<T?> values, DataHasher hasher)
    {
        using var plain = new PooledArray<T>(values.Length);
        for (var i = 0; i < values.Length; i++)
        {
            plain.Span[i] = values[i].GetValueOrDefault();
        }

        Value.Hash(plain.Span, hasher);
    }
}
